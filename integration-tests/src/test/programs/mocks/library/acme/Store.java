package acme;

public class Store implements Source<String> {
  @Override
  public void get(String key, Callback<String> callback) {
    callback.done(null, "real " + key);
  }

  @Override
  public void size(long limit, Callback<Integer> callback) {
    callback.done(null, 0);
  }

  @Override
  public String name() {
    return "store";
  }

  public void join(Callback<String> callback, String... keys) {
    callback.done(null, String.join("+", keys));
  }
}
