package acme;

public class Lengths implements Source<String, Integer> {
  @Override
  public void read(String key, Callback<Integer> callback) {
    callback.complete(null, key.length());
  }
}
