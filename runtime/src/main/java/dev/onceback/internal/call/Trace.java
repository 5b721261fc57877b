package dev.onceback.internal.call;

import dev.onceback.internal.finding.Moment;
import org.jspecify.annotations.Nullable;

/** What is known of a call that is traced or timed. Other calls have none. */
final class Trace {
  /** Null if the call is only timed. */
  final @Nullable Moment call;

  final @Nullable Witness witness;
  final long startNanos = System.nanoTime();

  /** When the method threw, if it did. */
  volatile @Nullable Moment threw;

  volatile @Nullable Watch watch;

  Trace(@Nullable Moment call, @Nullable Witness witness) {
    this.call = call;
    this.witness = witness;
  }

  static @Nullable Moment callOf(@Nullable Trace trace) {
    return trace == null ? null : trace.call;
  }
}
