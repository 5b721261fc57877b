package dev.onceback.internal.tick;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** A tick in an executor's hands. Either the executor runs it, or it is taken back. */
final class OfferedTick implements Runnable {
  private static final AtomicReferenceFieldUpdater<OfferedTick, Tick> TICK =
      AtomicReferenceFieldUpdater.newUpdater(OfferedTick.class, Tick.class, "tick");

  private final Executor executor;
  private volatile @Nullable Tick tick;

  OfferedTick(Tick tick, Executor executor) {
    this.executor = executor;
    TICK.lazySet(this, tick);
  }

  @Override
  public void run() {
    Tick taken = take();
    if (taken != null) {
      taken.runIn(ThreadScheduler.current());
    }
  }

  /** Gives the tick to the first who asks, and null to the rest. */
  @Nullable Tick take() {
    return TICK.getAndSet(this, null);
  }

  boolean isTaken() {
    return tick == null;
  }

  boolean executorHasStopped() {
    return executor instanceof StoppableExecutor loop && loop.hasStopped();
  }
}
