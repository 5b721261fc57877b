package dev.onceback.internal.system;

import java.util.concurrent.atomic.AtomicBoolean;

/** Work that the {@link SharedTimer} does ten times a second, but only while there is any. */
public abstract class PeriodicTask implements Runnable {
  private static final long PERIOD_NANOS = 100_000_000;

  private final AtomicBoolean due = new AtomicBoolean();

  protected PeriodicTask() {}

  /** Does one round, and returns whether another is needed. */
  protected abstract boolean round();

  public final boolean isDue() {
    return due.get();
  }

  /** Makes sure that a round starts after this call. */
  @SuppressWarnings("FutureReturnValueIgnored") // Never cancelled, and run() reports failures.
  public final void request() {
    if (!due.get() && due.compareAndSet(false, true)) {
      boolean scheduled = false;
      try {
        SharedTimer.after(PERIOD_NANOS, this);
        scheduled = true;
      } finally {
        if (!scheduled) {
          due.set(false);
        }
      }
    }
  }

  @Override
  public final void run() {
    due.set(false);
    boolean again = true;
    try {
      again = round();
    } catch (StackOverflowError | OutOfMemoryError passing) {
      // Describing it would need what is lacking.
    } catch (RuntimeException | Error e) {
      Log.warnOnce("Background work failed, and will be tried again: " + e.getClass().getName());
    } finally {
      if (again) {
        request();
      }
    }
  }
}
