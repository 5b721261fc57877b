package wire;

/** A parameter type that scan cannot see. */
public interface Reply {
  void complete(Throwable error, String value);
}
