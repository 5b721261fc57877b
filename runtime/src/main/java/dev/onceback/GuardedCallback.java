package dev.onceback;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.tick.Ticks;
import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A callback on the state machine that rewritten methods use. It serves one call. */
final class GuardedCallback<T extends @Nullable Object> extends Call implements Callback<T> {
  private static final Site ONCE = site("Callbacks#once", Policy.Mode.ENFORCE, false);
  private static final Site ONCE_STRICT = site("Callbacks#onceStrict", Policy.Mode.STRICT, false);
  private static final Site TRY_CATCH = site("Callbacks#tryCatch", Policy.Mode.ENFORCE, true);
  private static final Site ASYNC_DONE = site("Callbacks#asyncDone", Policy.Mode.ENFORCE, false);
  private static final Site AWAITED = site("Task#bindAwaited", Policy.Mode.ENFORCE, false);

  private final Callback<? super T> callback;

  private GuardedCallback(Site site, @Nullable Thread caller, Callback<? super T> callback) {
    super(site, caller);
    this.callback = callback;
  }

  private static Site site(String method, Policy.Mode mode, boolean defers) {
    return new Site("dev.onceback." + method, "", Policy.library(mode, defers, true));
  }

  static <T extends @Nullable Object> Callback<T> once(Callback<T> callback) {
    return new GuardedCallback<>(ONCE, null, callback);
  }

  static <T extends @Nullable Object> Callback<T> onceStrict(Callback<T> callback) {
    return new GuardedCallback<>(ONCE_STRICT, null, callback);
  }

  static <T extends @Nullable Object> void tryCatch(Task<T> task, Callback<? super T> callback) {
    new GuardedCallback<T>(TRY_CATCH, Thread.currentThread(), callback).start(task);
  }

  /** Starts a task whose arguments have arrived. Any deferring is left to the callback's guard. */
  static <T extends @Nullable Object> void resume(Task<T> task, Callback<T> done) {
    new GuardedCallback<T>(AWAITED, null, done).start(task);
  }

  static <T extends @Nullable Object> void asyncDone(Task<T> task, Callback<? super T> callback) {
    GuardedCallback<T> guard =
        new GuardedCallback<>(ASYNC_DONE, null, GuardedCallback.<T>outsideTheTask(callback));
    Ticks.next(() -> {
      if (!Cancellation.hasHappened(callback)) {
        Ticks.catching(thrown -> Failures.failCall(guard, thrown), () -> guard.start(task));
      }
    });
  }

  /** Neither the callback's throws nor those of its ticks are the task's to catch. */
  private static <T extends @Nullable Object> Callback<T> outsideTheTask(
      Callback<? super T> callback) {
    Consumer<Throwable> outer = Ticks.catcher();
    return new Relay<>(
        callback,
        (error, value) ->
            Ticks.catching(
                outer,
                () -> {
                  try {
                    callback.complete(error, value);
                  } catch (Throwable thrown) {
                    Ticks.next(() -> {
                      throw Failures.rethrow(thrown);
                    });
                  }
                }));
  }

  private void start(Task<T> task) {
    Failures.startWithin(this, task, this);
  }

  Callback<?> downstream() {
    return callback;
  }

  @Override
  public void complete(@Nullable Throwable error, @Nullable T value) {
    boolean claimed = claim(closeable(value));
    try {
      if (claimed) {
        callback.complete(error, value);
      } else {
        signalCompletion(new Completion(error, value));
      }
    } catch (Throwable thrown) {
      if (claimed) {
        claimedCallbackThrew(thrown);
      }
      throw Failures.rethrow(thrown);
    }
  }

  @Override
  protected Signal failureSignal(Throwable error) {
    return new Completion(error, null);
  }

  private static @Nullable Object closeable(@Nullable Object value) {
    return value instanceof AutoCloseable ? value : null;
  }

  private final class Completion extends Signal {
    private @Nullable Throwable error;
    private @Nullable T value;

    Completion(@Nullable Throwable error, @Nullable T value) {
      this.error = error;
      this.value = value;
    }

    @Override
    protected @Nullable Object deliver() {
      Throwable givenError = error;
      T givenValue = value;
      error = null;
      value = null;
      callback.complete(givenError, givenValue);
      return null;
    }

    @Override
    protected @Nullable Throwable error() {
      return error;
    }

    @Override
    protected String outcome() {
      return outcomeOf(error, value);
    }

    @Override
    protected @Nullable Object results() {
      return closeable(value);
    }

    @Override
    protected void discard(@Nullable Object delivered) {
      Resources.closeAllBut(Collections.singletonList(value), Collections.singletonList(delivered));
    }
  }
}
