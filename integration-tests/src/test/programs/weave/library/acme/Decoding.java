package acme;

public interface Decoding<T> {
  void done(Throwable error, T value);
}
