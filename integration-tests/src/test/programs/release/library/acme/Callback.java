package acme;

public interface Callback<V> {
  void complete(Throwable error, V value);
}
