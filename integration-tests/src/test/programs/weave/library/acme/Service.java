package acme;

public interface Service {
  void get(String key, Callback<String> callback);
}
