package dev.onceback.internal.call;

import static dev.onceback.internal.Race.expect;

import dev.onceback.internal.EventLog;
import dev.onceback.internal.Race;
import java.util.List;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The state machine under Lincheck. A small letter in the log is a signal that was delivered, a
 * capital is one that was dropped and closed, and {@code |} is the end of the method's body.
 */
@Tag("lincheck")
public class CallRaceTest {
  @Test
  void oneOfThreeCompletionsIsDeliveredAndTheOthersAreClosed() {
    Race.check(Completions.class, "a", "b", "c");
  }

  @Test
  void aCompletionOnTheCallingThreadWaitsForTheReturnOrLosesToAnotherThreads() {
    Race.check(Returning.class, "method", "rival");
  }

  @Test
  void aThrowAndACompletionBothArrive() {
    Race.check(ThrowingToCaller.class, "method", "rival");
  }

  @Test
  void theCallbackGetsAThrowOrACompletionButNotBoth() {
    Race.check(ThrowingToCallback.class, "method", "rival");
  }

  @Test
  void theCallbackGetsATimeoutOrACompletionButNotBoth() {
    Race.check(TimingOut.class, "clock", "a", "b");
  }

  @Test
  void aCallThatCompletesWhileTheSweeperListsItIsNotLeftPending() {
    Race.check(Listing.class, "sweeper", "a", "b");
  }

  @Test
  void aCompletionAndTheSweepersDeadlineDeliverOnceAndAgreeWithTheFinding() {
    Race.check(Expiring.class, "sweeper", "a");
  }

  @Test
  void callsThatAreBufferedDuringASweepAreCountedAndListedOnce() {
    Race.check(Buffering.class, "caller", "sweeper");
  }

  @Test
  void progressIsNeitherLostNorDeliveredAheadOfADeferredCompletion() {
    Race.check(Following.class, "tick", "progress", "moreProgress");
  }

  /** Its ticks run as soon as they are submitted, which is the soonest that any executor can. */
  static Site site(String name, boolean throwsToCallback, long timeoutNanos) {
    return new Site(
        "race." + name,
        "",
        new Policy(
            Policy.Mode.ENFORCE,
            true,
            Runnable::run,
            throwsToCallback,
            timeoutNanos,
            Policy.Tracing.OFF,
            Policy.Scrutiny.FULL));
  }

  /** Completes as a generated guard does. */
  static final class Guard extends Call {
    private final EventLog log;

    Guard(Site site, @Nullable Thread caller, EventLog log) {
      super(site, caller);
      this.log = log;
    }

    void complete(char name) throws Throwable {
      if (claim(null)) {
        log.add(name);
      } else {
        signalCompletion(new Letter(name, log));
      }
    }

    void progress(char name) throws Throwable {
      if (nothingIsDeferred() || admitProgress(new Letter(name, log), false)) {
        log.add(name);
      }
    }

    @Override
    protected Signal failureSignal(Throwable error) {
      return new Letter('t', log);
    }
  }

  static final class Letter extends Signal {
    private final char name;
    private final EventLog log;

    Letter(char name, EventLog log) {
      this.name = name;
      this.log = log;
    }

    @Override
    protected @Nullable Object deliver() {
      log.add(name);
      return null;
    }

    @Override
    protected void discard(@Nullable Object delivered) {
      log.add(Character.toUpperCase(name));
    }

    @Override
    protected @Nullable Throwable error() {
      return null;
    }

    @Override
    protected String outcome() {
      return "";
    }

    @Override
    protected @Nullable Object results() {
      return null;
    }
  }

  public static class Completions {
    private final Site site = site("completions", false, 0);

    private final EventLog log = new EventLog();
    private final Guard guard = new Guard(site, null, log);

    public void a() throws Throwable {
      guard.complete('a');
    }

    public void b() throws Throwable {
      guard.complete('b');
    }

    /** Takes the slow path, as every completion of a traced call does. */
    public void c() throws Throwable {
      guard.signalCompletion(new Letter('c', log));
    }

    @Validate
    public void verify() {
      expect(log.only("aA") + log.only("bB") + log.only("cC"), "aBC", "AbC", "ABc");
    }
  }

  /** A method that shares its callback with a rival thread, which may come too early to see it. */
  public abstract static class Shared {
    final EventLog log = new EventLog();
    private volatile @Nullable Guard shared;

    final Guard enter(Site site) {
      Guard guard = new Guard(site, Thread.currentThread(), log);
      shared = guard;
      return guard;
    }

    public void rival() throws Throwable {
      Guard guard = shared;
      if (guard == null) {
        log.add('-');
      } else {
        guard.complete('b');
      }
    }
  }

  public static class Returning extends Shared {
    private final Site site = site("returning", false, 0);

    public void method() throws Throwable {
      Guard guard = enter(site);
      guard.complete('a');
      log.add('|');
      guard.methodReturned();
    }

    @Validate
    public void verify() {
      expect(log.only("aA|") + log.only("bB-"), "|a-", "|aB", "A|b");
    }
  }

  public static class ThrowingToCaller extends Shared {
    private final Site site = site("throwingToCaller", false, 0);

    public void method() {
      log.add(enter(site).methodThrew(new IllegalStateException()) ? '!' : '.');
    }

    @Validate
    public void verify() {
      expect(log.only("!.t") + log.only("bB-"), "!b", "!-");
    }
  }

  public static class ThrowingToCallback extends Shared {
    private final Site site = site("throwingToCallback", true, 0);

    public void method() {
      log.add(enter(site).methodThrew(new IllegalStateException()) ? '!' : '.');
    }

    @Validate
    public void verify() {
      expect(log.only("!.t") + log.only("bB-"), "t.-", "t.B", ".b");
    }
  }

  public static class TimingOut {
    private final Site site = site("timingOut", false, Long.MAX_VALUE);

    private final EventLog log = new EventLog();
    private final Guard guard = new Guard(site, null, log);

    public void clock() throws Throwable {
      Signal timeout = new Letter('t', log);
      if (guard.expire(timeout) != null) {
        timeout.fire();
      }
    }

    public void a() throws Throwable {
      guard.complete('a');
    }

    public void b() throws Throwable {
      guard.complete('b');
    }

    @Validate
    public void verify() {
      expect(log.only("t") + log.only("aA") + log.only("bB"), "tAB", "aB", "Ab");
    }
  }

  public static class Listing {
    private final Site site = site("listing", false, 0);

    private final EventLog log = new EventLog();
    private final Guard guard = new Guard(site, null, log);

    public void sweeper() {
      site.pending.add(guard);
    }

    public void a() throws Throwable {
      guard.complete('a');
    }

    public void b() throws Throwable {
      guard.complete('b');
    }

    @Validate
    public void verify() {
      expect(log.only("aA") + log.only("bB"), "aB", "Ab");
      expect(site.pending.isEmpty(), true);
    }
  }

  public static class Expiring {
    private final Site site = site("expiring", false, 1);

    private final EventLog log = new EventLog();
    private final Guard guard = new Guard(site, null, log);

    /** A capital T is the sweeper's belief that the call has timed out. */
    public void sweeper() {
      site.pending.add(guard);
      PendingCall due = site.pending.takeDue(System.nanoTime() + 1_000_000_000L);
      Runnable delivery = due == null ? null : due.timeOut();
      if (delivery != null) {
        log.add('T');
        delivery.run();
      }
    }

    public void a() throws Throwable {
      guard.complete('a');
    }

    @Validate
    public void verify() {
      expect(log.only("Tt") + log.only("aA"), "TtA", "a");
      expect(site.pending.isEmpty(), true);
    }
  }

  public static class Buffering {
    private final Site site = site("buffering", false, 0);

    private final EventLog log = new EventLog();
    private final CallBuffer buffer = new CallBuffer();
    private final List<Guard> calls =
        List.of(new Guard(site, null, log), new Guard(site, null, log), new Guard(site, null, log));

    public void caller() throws Throwable {
      for (Guard call : calls) {
        if (!buffer.offer(call)) {
          buffer.append(call);
        }
      }
      calls.get(1).complete('a');
    }

    public void sweeper() {
      buffer.sweep();
    }

    @Validate
    public void verify() {
      buffer.sweep();
      expect(site.callsIn(buffer.addCountsTo(new long[0])), 3L);
      expect(site.pending.snapshot().size(), 2);
    }
  }

  public static class Following {
    private final Site site = site("following", false, 0);

    private final EventLog log = new EventLog();
    private final Guard guard = new Guard(site, Thread.currentThread(), log);
    private final Signal completion = new Letter('a', log);

    public Following() throws Throwable {
      guard.signalCompletion(completion);
    }

    public void tick() throws Throwable {
      completion.fire();
    }

    public void progress() throws Throwable {
      guard.progress('p');
      guard.progress('q');
    }

    public void moreProgress() throws Throwable {
      guard.progress('r');
    }

    @Validate
    public void verify() {
      expect(log.only("apqr"), "apqr", "aprq", "arpq");
    }
  }
}
