package acme;

public interface Callback<V> {
  void done(Throwable error, V value);
}
