package webapp;

import acme.Callback;
import acme.Checkup;
import acme.Desk;
import acme.Probe;
import acme.Store;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** Leaves its own classes in every place where Onceback could keep hold of one. */
public class Shop extends HttpServlet {
  private static final long serialVersionUID = 1;

  /** Its calls are still pending when the application is undeployed. */
  private static final Desk NEGLECTED = new Desk();

  public record Order(String id) implements AutoCloseable {
    @Override
    public void close() {}
  }

  static final class SoldOut extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    leavePending();
    failTwice();
    response.getWriter().print(new Checkup().get() + ", " + deferred() + ", " + timedOut());
  }

  private static void leavePending() {
    NEGLECTED.hold((error, value) -> {});
    Probe.call(NEGLECTED, "hold").thenRun(() -> {});
    new Desk().hold((error, value) -> {});
  }

  private static void failTwice() {
    Desk desk = new Desk();
    desk.holdPatiently((error, value) -> {
      throw new SoldOut();
    });
    try {
      desk.completeAll(null, "first");
    } catch (SoldOut thrown) {
      desk.completeAll(thrown, null);
    }
  }

  private static String deferred() {
    CompletableFuture<ClassLoader> context = new CompletableFuture<>();
    new Store()
        .echo(
            new Order("1"),
            new Callback<Order>() {
              @Override
              public void done(Throwable error, Order order) {
                context.complete(Thread.currentThread().getContextClassLoader());
              }
            });
    return Await.value(context).equals(Shop.class.getClassLoader()) ? "own context" : "foreign";
  }

  private static String timedOut() {
    CompletableFuture<Throwable> heard = new CompletableFuture<>();
    NEGLECTED.holdBriefly((error, value) -> heard.complete(error));
    Throwable ofFuture = Await.failure(Probe.call(NEGLECTED, "holdBriefly"));
    return Await.value(heard).getClass().getSimpleName()
        + " "
        + ofFuture.getClass().getSimpleName();
  }
}
