package acme;

public interface Source<K> {
  void get(K key, Callback<String> callback);

  void size(long limit, Callback<Integer> callback);

  String name();
}
