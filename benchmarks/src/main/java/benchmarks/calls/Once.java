package benchmarks.calls;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The wrapper that one would write by hand. */
final class Once implements Callback {
  private final AtomicBoolean done = new AtomicBoolean();
  private final Callback callback;

  Once(Callback callback) {
    this.callback = callback;
  }

  @Override
  public void complete(@Nullable Throwable error, String value) {
    if (done.compareAndSet(false, true)) {
      callback.complete(error, value);
    }
  }
}
