package acme;

import wire.Endpoint;
import wire.Reply;

/** Needs another jar, and tells if it is ever initialised. */
public class Remote extends Endpoint {
  static {
    System.setProperty("acme.remote.ran", "true");
  }

  public void send(String path, Reply reply) {}

  public void ping(Callback<Long> callback) {}
}
