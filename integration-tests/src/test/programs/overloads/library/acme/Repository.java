package acme;

public interface Repository<K, V> {
  void find(K key, Callback<? super V> callback);

  static void ping(Callback<String> callback) {
    callback.complete(null, "pong");
  }
}
