package acme;

public interface Store<K> {
  void get(K key, Callback<String> callback);

  void forEach(Runnable visitor);
}
