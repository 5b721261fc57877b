package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import org.jspecify.annotations.Nullable;

/** What is known of a call that is traced. Other calls have none. */
final class Trace {
  final CallEvent call;
  final @Nullable CallObserver observer;

  /** When the method threw, if it did. */
  volatile @Nullable CallEvent threw;

  Trace(CallEvent call, @Nullable CallObserver observer) {
    this.call = call;
    this.observer = observer;
  }

  static @Nullable CallEvent callOf(@Nullable Trace trace) {
    return trace == null ? null : trace.call;
  }
}
