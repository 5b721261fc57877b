package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import org.jspecify.annotations.Nullable;

/** What is known of a call that is traced or timed. Other calls have none. */
final class Trace {
  /** Null if the call is only timed. */
  final @Nullable CallEvent call;

  final @Nullable CallObserver observer;
  final long startNanos = System.nanoTime();

  /** When the method threw, if it did. */
  volatile @Nullable CallEvent threw;

  volatile @Nullable PendingCall watch;

  /** Whether its callback has succeeded more than once. The detector's lock guards it. */
  boolean repeated;

  Trace(@Nullable CallEvent call, @Nullable CallObserver observer) {
    this.call = call;
    this.observer = observer;
  }

  static @Nullable CallEvent callOf(@Nullable Trace trace) {
    return trace == null ? null : trace.call;
  }
}
