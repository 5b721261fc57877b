package acme;

public interface Callback {
  void complete(Throwable error, String value);
}
