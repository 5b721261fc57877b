package acme;

public interface Reply {
  void done(Throwable error, String value);

  default String label() {
    return "plain";
  }

  default void succeed(String value) {
    done(null, value);
  }
}
