package dev.onceback.agent.jvm.watch;

import dev.onceback.internal.guard.WrapperFactory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What all sites together know of one class of callback. It lives in that class, and goes with it.
 */
final class CallbackClass {
  private static final ClassValue<CallbackClass> ALL =
      new ClassValue<>() {
        @Override
        protected CallbackClass computeValue(Class<?> type) {
          return new CallbackClass();
        }
      };

  /** Whether calls have been made while the guards were off. Any callback may be serving one. */
  static volatile boolean missedCalls;

  /**
   * Whether some site wraps its objects. That wrapper calls the methods that another site watches.
   */
  volatile boolean isWrapped;

  /** Null unless some site watches its objects in place. */
  volatile @Nullable WatchTable watched;

  /** What stands in for one of its objects during one invocation, if it is a lambda. */
  volatile @Nullable WrapperFactory interceptors;

  private CallbackClass() {}

  static CallbackClass of(Class<?> type) {
    return ALL.get(type);
  }

  static @Nullable Watch watchOf(Object callback) {
    WatchTable table = of(callback.getClass()).watched;
    return table == null ? null : table.find(callback);
  }

  synchronized WatchTable startWatching() {
    WatchTable table = Objects.requireNonNullElse(watched, new WatchTable());
    watched = table;
    return table;
  }
}
