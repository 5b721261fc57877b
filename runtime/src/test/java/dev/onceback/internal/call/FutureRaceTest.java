package dev.onceback.internal.call;

import static dev.onceback.internal.Race.expect;

import dev.onceback.internal.EventLog;
import dev.onceback.internal.Race;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An overload's future under Lincheck. A capital in the log is a result that was closed. */
@Tag("lincheck")
public class FutureRaceTest {
  @Test
  void everyResultThatTheFutureDoesNotHoldIsClosedOnce() {
    Race.check(Cancelling.class, "a", "b", "cancel");
  }

  @Test
  void theFutureHoldsAThrowOrAResultAndAResultThatLostIsClosed() {
    Race.check(Throwing.class, "a", "method");
  }

  @Test
  void theWorkIsStoppedOnceIfTheFutureIsCancelledAndOtherwiseNever() {
    Race.check(Stopping.class, "a", "cancel", "handleArrives");
  }

  public abstract static class Scene {
    private final Site site = CallRaceTest.site("future", false, 0);

    final EventLog log = new EventLog();
    final FutureCall<Resource> call = new FutureCall<>(site);
    final Promise<Resource> future = call.promisedFuture();

    public void a() {
      call.settleFuture(null, new Resource('a', log));
    }

    public void cancel() {
      log.add(future.cancel(true) ? '+' : '-');
    }

    final String held() {
      Resource value = future.valueNow();
      return value != null ? "" + value.name : future.isCancelled() ? "x" : "!";
    }
  }

  static final class Resource implements AutoCloseable {
    final char name;
    private final EventLog log;

    Resource(char name, EventLog log) {
      this.name = name;
      this.log = log;
    }

    @Override
    public void close() {
      log.add(Character.toUpperCase(name));
    }
  }

  public static class Cancelling extends Scene {
    public void b() {
      call.settleFuture(null, new Resource('b', log));
    }

    @Validate
    public void verify() {
      expect(held() + log.only("+-") + log.only("A") + log.only("B"), "a-B", "b-A", "x+AB");
    }
  }

  public static class Throwing extends Scene {

    public void method() {
      log.add(call.methodThrew(new IllegalStateException()) ? '!' : '.');
    }

    @Validate
    public void verify() {
      expect(future.isDone(), true);
      expect(held() + log.only("!.") + log.only("A"), "a.", "!.A");
    }
  }

  public static class Stopping extends Scene {
    public void handleArrives() {
      future.onCancel(mayInterrupt -> log.add('s'));
    }

    @Validate
    public void verify() {
      expect(held() + log.only("s"), "a", "xs");
    }
  }
}
