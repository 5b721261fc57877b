package acme;

/** Answers at once, and uses itself. */
public class Store implements Source {
  private Source self = this;

  public void setSelf(Source proxy) {
    self = proxy;
  }

  @Override
  public void get(String key, Callback<String> callback) {
    callback.done(key, null);
  }

  /** Fails, forgets to return, and hands its callback on. */
  public void check(Callback<String> callback) {
    callback.done(null, new IllegalArgumentException("refused"));
    self.get("anyway", callback);
  }

  public String getNow(String key) {
    String[] result = new String[1];
    get(key, (value, error) -> result[0] = value);
    return result[0];
  }

  /** Runs the application, as a server's own thread would. */
  public void serve(Runnable handler) {
    handler.run();
  }
}
