package dev.onceback.internal.call;

import static dev.onceback.internal.Race.expect;

import dev.onceback.internal.Diary;
import dev.onceback.internal.Race;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The state machine under Lincheck. A small letter in the diary is a signal that was delivered, a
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
    private final Diary diary;

    Guard(Site site, @Nullable Thread caller, Diary diary) {
      super(site, caller);
      this.diary = diary;
    }

    void complete(char name) throws Throwable {
      if (claim(null)) {
        diary.add(name);
      } else {
        signalCompletion(new Letter(name, diary));
      }
    }

    void progress(char name) throws Throwable {
      if (nothingIsDeferred() || admitProgress(new Letter(name, diary), false)) {
        diary.add(name);
      }
    }

    @Override
    protected Signal failureSignal(Throwable error) {
      return new Letter('t', diary);
    }
  }

  static final class Letter extends Signal {
    private final char name;
    private final Diary diary;

    Letter(char name, Diary diary) {
      this.name = name;
      this.diary = diary;
    }

    @Override
    protected @Nullable Object deliver() {
      diary.add(name);
      return null;
    }

    @Override
    protected void discard(@Nullable Object delivered) {
      diary.add(Character.toUpperCase(name));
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

    private final Diary diary = new Diary();
    private final Guard guard = new Guard(site, null, diary);

    public void a() throws Throwable {
      guard.complete('a');
    }

    public void b() throws Throwable {
      guard.complete('b');
    }

    /** Takes the slow path, as every completion of a traced call does. */
    public void c() throws Throwable {
      guard.signalCompletion(new Letter('c', diary));
    }

    @Validate
    public void verify() {
      expect(diary.only("aA") + diary.only("bB") + diary.only("cC"), "aBC", "AbC", "ABc");
    }
  }

  /** A method that shares its callback with a rival thread, which may come too early to see it. */
  public abstract static class Shared {
    final Diary diary = new Diary();
    private volatile @Nullable Guard shared;

    final Guard enter(Site site) {
      Guard guard = new Guard(site, Thread.currentThread(), diary);
      shared = guard;
      return guard;
    }

    public void rival() throws Throwable {
      Guard guard = shared;
      if (guard == null) {
        diary.add('-');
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
      diary.add('|');
      guard.methodReturned();
    }

    @Validate
    public void verify() {
      expect(diary.only("aA|") + diary.only("bB-"), "|a-", "|aB", "A|b");
    }
  }

  public static class ThrowingToCaller extends Shared {
    private final Site site = site("throwingToCaller", false, 0);

    public void method() {
      diary.add(enter(site).methodThrew(new IllegalStateException()) ? '!' : '.');
    }

    @Validate
    public void verify() {
      expect(diary.only("!.t") + diary.only("bB-"), "!b", "!-");
    }
  }

  public static class ThrowingToCallback extends Shared {
    private final Site site = site("throwingToCallback", true, 0);

    public void method() {
      diary.add(enter(site).methodThrew(new IllegalStateException()) ? '!' : '.');
    }

    @Validate
    public void verify() {
      expect(diary.only("!.t") + diary.only("bB-"), "t.-", "t.B", ".b");
    }
  }

  public static class TimingOut {
    private final Site site = site("timingOut", false, Long.MAX_VALUE);

    private final Diary diary = new Diary();
    private final Guard guard = new Guard(site, null, diary);

    public void clock() throws Throwable {
      Signal timeout = new Letter('t', diary);
      if (guard.expire(timeout)) {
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
      expect(diary.only("t") + diary.only("aA") + diary.only("bB"), "tAB", "aB", "Ab");
    }
  }

  public static class Following {
    private final Site site = site("following", false, 0);

    private final Diary diary = new Diary();
    private final Guard guard = new Guard(site, Thread.currentThread(), diary);
    private final Signal completion = new Letter('a', diary);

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
      expect(diary.only("apqr"), "apqr", "aprq", "arpq");
    }
  }
}
