package dev.onceback.internal.call;

import dev.onceback.internal.context.CapturedContext;
import dev.onceback.internal.tick.Ticks;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Where a timeout reaches its callback: on the caller's event loop, in the caller's context. */
@SuppressWarnings("ReferenceEquality")
record ReturnAddress(Executor executor, CapturedContext context) {
  /**
   * The current thread's address, for {@link #of}. Off an event loop that is only the context,
   * which calls usually share, so that nothing is allocated; and null if that is blank.
   */
  static @Nullable Object capture() {
    Executor executor = Ticks.currentExecutor();
    if (executor == Ticks.THREADS && CapturedContext.isBlank()) {
      return null;
    }
    CapturedContext context = CapturedContext.capture(null);
    return executor == Ticks.THREADS ? context : new ReturnAddress(executor, context);
  }

  static ReturnAddress of(@Nullable Object captured) {
    return captured instanceof ReturnAddress address
        ? address
        : new ReturnAddress(
            Ticks.THREADS,
            captured instanceof CapturedContext context
                ? context
                : CapturedContext.empty(ClassLoader.getSystemClassLoader()));
  }

  /** What sends a signal here. It may run the callback, so it needs a thread that can be spared. */
  Runnable delivery(Signal signal, @Nullable Executor chosen) {
    Executor target = chosen != null ? chosen : executor;
    return () -> signal.submitIn(context, target == Ticks.THREADS ? Runnable::run : target);
  }
}
