package acme;

public interface Source {
  void get(String key, Callback<String> callback);
}
