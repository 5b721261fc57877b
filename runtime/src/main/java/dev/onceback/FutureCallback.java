package dev.onceback;

import dev.onceback.internal.call.FutureCall;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The callback of a task that was started for a future. */
final class FutureCallback<T extends @Nullable Object> extends FutureCall<T>
    implements Callback<T> {
  private static final Site FROM =
      new Site("dev.onceback.Futures#from", "", Policy.library(Policy.Mode.ENFORCE, false, true));

  /** Completes with cancel's argument. Most tasks never ask for it. */
  private @Nullable CompletableFuture<Boolean> cancellation;

  private FutureCallback() {
    super(FROM);
  }

  static <T extends @Nullable Object> CompletableFuture<T> start(Task<T> task) {
    FutureCallback<T> done = new FutureCallback<>();
    Failures.startWithin(done, task, done);
    return done.promisedFuture();
  }

  @Override
  public void complete(@Nullable Throwable error, @Nullable T value) {
    settleFuture(error, value);
  }

  synchronized CompletableFuture<Boolean> cancellation() {
    if (cancellation == null) {
      cancellation = new CompletableFuture<>();
      promisedFuture().onCancel(cancellation::complete);
    }
    return cancellation;
  }
}
