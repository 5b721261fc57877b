package dev.onceback.internal.call;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What is promised for the calls of one method.
 *
 * @param defers whether a synchronous completion waits for the next tick
 * @param executor where that tick runs, or null to choose by the calling thread
 * @param throwsToCallback whether the method's exception goes to the callback, not the caller
 * @param timeoutNanos how long a completion may take, or zero
 */
public record Policy(
    Mode mode,
    boolean defers,
    @Nullable Executor executor,
    boolean throwsToCallback,
    long timeoutNanos,
    Tracing tracing,
    Scrutiny scrutiny) {

  /** What happens when the contract is broken. */
  public enum Mode {
    ENFORCE,
    REPORT,
    STRICT
  }

  /** Which calls have their stacks taken. */
  public enum Tracing {
    AUTO,
    ALL,
    OFF
  }

  /** What counts as a finding, beside a lost outcome. */
  public enum Scrutiny {
    /** Nothing: the caller asked for a guard, and expects it to have work to do. */
    NONE,
    /** Early and missing completions, but a call may be pending at exit, as an accept is. */
    PATIENT,
    /** Early and missing completions. */
    FULL
  }

  /** The policy of the public API. */
  public static Policy library(Mode mode, boolean defers, boolean throwsToCallback) {
    return new Policy(mode, defers, null, throwsToCallback, 0, Tracing.AUTO, Scrutiny.NONE);
  }

  boolean failsOnTimeout() {
    return timeoutNanos > 0 && enforces();
  }

  boolean enforces() {
    return mode != Mode.REPORT;
  }

  boolean scrutinises() {
    return scrutiny != Scrutiny.NONE;
  }
}
