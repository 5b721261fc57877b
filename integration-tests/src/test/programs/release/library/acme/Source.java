package acme;

public interface Source<K, V> {
  void read(K key, Callback<V> callback);

  default void readNothing(Callback<V> callback) {
    callback.complete(null, null);
  }
}
