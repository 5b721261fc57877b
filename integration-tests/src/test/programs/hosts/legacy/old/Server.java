package old;

public class Server implements Service {
  @Override
  public void fetch(String key, Listener listener) {
    try {
      for (long i = NAMES.size(); i < 2; i++) {
        synchronized (this) {
          listener.done(null, key);
        }
      }
    } catch (IllegalStateException e) {
      listener.done(e, null);
    }
  }
}
