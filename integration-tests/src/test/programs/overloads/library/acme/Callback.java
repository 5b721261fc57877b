package acme;

public interface Callback<T> {
  void complete(Throwable error, T value);
}
