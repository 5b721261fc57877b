package acme;

/** Needs a jar that is not there. */
public class Remote extends wire.Endpoint {
  public void ping(Callback<String> callback) {}

  public void send(String text, wire.Reply reply) {}
}
