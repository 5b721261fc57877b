package wire;

public abstract class Endpoint {
  public void ping() {}
}
