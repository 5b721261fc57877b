package web;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import support.Await;

/** A web site on loopback, whichever server carries it. */
public abstract class Site {
  /** The length of the body at /big, which arrives in many pieces. */
  public static final int BIG = 300_000;

  /** Closes the connection without an answer. */
  protected static final Reply HANG_UP = new Reply(0, Map.of(), "");

  private final Map<String, Hold> holds = new ConcurrentHashMap<>();

  protected record Reply(int status, Map<String, String> headers, String body) {}

  /** A page that does not answer until it is released. */
  public final class Hold {
    private final String path = "/hold/" + holds.size();
    private final CountDownLatch arrived = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);
    private volatile Reply reply = new Reply(200, Map.of(), "late");

    public String path() {
      return path;
    }

    public boolean wasRequested() {
      return arrived.getCount() == 0;
    }

    public void awaitRequest() {
      Await.zero(arrived);
    }

    public void release() {
      released.countDown();
    }

    /** For a client that fails in another way if the connection closes while it is being called. */
    public void hangUp() {
      reply = HANG_UP;
      release();
    }
  }

  public abstract int port();

  public final String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  public final Hold hold() {
    Hold hold = new Hold();
    holds.put(hold.path, hold);
    return hold;
  }

  protected final Reply answer(String path, String authorization) {
    Hold hold = holds.get(path);
    if (hold != null) {
      hold.arrived.countDown();
      Await.zero(hold.released);
      return hold.reply;
    }
    return switch (path) {
      case "/ok" -> new Reply(200, Map.of(), "hello");
      case "/big" -> new Reply(200, Map.of(), "x".repeat(BIG));
      case "/moved" -> new Reply(302, Map.of("Location", "/ok"), "moved");
      case "/secret" ->
          "Basic YWRhOnJpZ2h0".equals(authorization) // ada:right
              ? answer("/moved", authorization)
              : new Reply(401, Map.of("WWW-Authenticate", "Basic realm=\"site\""), "denied");
      case "/broken" -> new Reply(500, Map.of(), "broken");
      case "/hang-up" -> HANG_UP;
      default -> new Reply(404, Map.of(), "missing");
    };
  }
}
