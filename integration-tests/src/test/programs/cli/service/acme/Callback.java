package acme;

public interface Callback {
  void done(Throwable error, String value);
}
