package acme;

public interface Callback<T> {
  void done(T value, Throwable error);
}
