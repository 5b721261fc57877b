package old;

public interface Listener {
  void done(Throwable error, String value);
}
