package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.CapturedStack;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.tick.DeferralHazard;
import org.jspecify.annotations.Nullable;

/** Turns what a {@link Call} saw into findings. Stacks are taken only if they will be shown. */
final class Violations {
  private Violations() {}

  static void calledSynchronously(
      Call call, Signal signal, boolean held, @Nullable DeferralHazard hazard) {
    String detail =
        hazard != null
            ? hazard.circumstance() + ", so it stayed on this thread."
            : signal.nestedIn != null && call.defers() && signal.canWait()
                ? "It was not safe to move, so it stayed on this thread."
                : held
                    ? "It was deferred to the next tick."
                    : call.defers() ? "It returns a value, so it ran at once." : "It ran at once.";
    Kind kind = Kind.CALLED_SYNCHRONOUSLY;
    call.site.record(kind, detail, call.trace, eventIfNeeded(call, kind, signal, null), null, null);
  }

  static void recursed(Site site, int depth) {
    try {
      StackHeadroom.require();
      Log.warnOnce(
          "Recursion through "
              + site.method()
              + ": its callback has been completed synchronously, and has called again, "
              + depth
              + " times in a row. The stack will overflow if that goes on. With mode=enforce and tick=auto, such a chain is unwound.");
    } catch (StackOverflowError | OutOfMemoryError noRoomToSay) {
      // The callback matters more.
    }
  }

  static void calledAfterThrowing(Call call, Signal signal) {
    Kind kind = Kind.THREW_AND_CALLED;
    CallEvent threw = call.trace == null ? null : call.trace.threw;
    call.site.record(
        kind, "Both arrived.", call.trace, threw, eventIfNeeded(call, kind, signal, null), null);
  }

  static void threwAfterCalling(
      Call call, @Nullable Signal winner, Throwable thrown, boolean dropped) {
    Kind kind = Kind.THREW_AND_CALLED;
    Throwable lost = dropped ? thrown : null;
    CallEvent second = call.site.needsDetails(kind, call.trace, lost) ? throwing(thrown) : null;
    String detail =
        dropped ? "The completion came first, so the exception was dropped." : "Both arrived.";
    call.site.record(kind, detail, call.trace, winner == null ? null : winner.event, second, lost);
  }

  /** The library's first completion, after Onceback had already failed the callback. */
  static void answered(Call call, Signal winner, Signal answer) {
    if (winner.origin == Signal.Origin.TIMEOUT) {
      call.site.counter(Kind.NEVER_CALLED).completedLate();
    } else {
      lost(
          call,
          Kind.THREW_AND_CALLED,
          "The exception came first, so the completion was dropped.",
          winner,
          answer,
          answer.error());
    }
  }

  static void calledAgain(
      Call call,
      @Nullable Signal winner,
      @Nullable Throwable callbackThrew,
      Signal repeat,
      boolean dropped) {
    String detail =
        dropped ? "The second completion was dropped." : "Both completions were delivered.";
    Throwable error = repeat.error();
    if (callbackThrew != null && error != null) {
      lost(call, Kind.CALLBACK_THREW, detail, winner, repeat, callbackThrew);
    } else {
      lost(call, Kind.CALLED_TWICE, detail, winner, repeat, error);
    }
  }

  private static void lost(
      Call call,
      Kind kind,
      String detail,
      @Nullable Signal winner,
      Signal loser,
      @Nullable Throwable exception) {
    CallEvent second = eventIfNeeded(call, kind, loser, exception);
    call.site.record(
        kind, detail, call.trace, winner == null ? null : winner.event, second, exception);
  }

  private static @Nullable CallEvent eventIfNeeded(
      Call call, Kind kind, Signal signal, @Nullable Throwable exception) {
    if (signal.event != null || call.site.policy.tracing() == Policy.Tracing.OFF) {
      return signal.event;
    }
    return call.site.needsDetails(kind, call.trace, exception) ? eventOf(signal) : null;
  }

  static @Nullable CallEvent eventIfRoom(Signal signal) {
    try {
      return eventOf(signal);
    } catch (StackOverflowError | OutOfMemoryError noRoomToDescribe) {
      return null;
    }
  }

  private static CallEvent eventOf(Signal signal) {
    Throwable error = signal.origin == Signal.Origin.THROW ? signal.error() : null;
    return error != null ? throwing(error) : CallEvent.now(CapturedStack.here(), signal.outcome());
  }

  static CallEvent throwing(Throwable thrown) {
    return CallEvent.now(
        CapturedStack.of(thrown), "the method threw " + ExceptionText.summary(thrown));
  }
}
