package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Signal;
import org.jspecify.annotations.Nullable;

/** A call whose wrappers are objects of their own. */
final class StandaloneCall extends GuardedCall {
  private final @Nullable Object[] callbacks;

  // Kept only if the callback may have to be failed.
  private final @Nullable Object receiver;
  private final @Nullable Object @Nullable [] echoes;

  StandaloneCall(
      GuardSite site,
      @Nullable Object[] callbacks,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    super(site);
    this.callbacks = callbacks;
    this.receiver = receiver;
    this.echoes = echoes;
  }

  @Override
  @Nullable Object receiver() {
    return receiver;
  }

  @Override
  @Nullable Object callbackFor(int slot, @Nullable Object given) {
    Object callback = callbacks[slot];
    return callback == null
        ? null
        : guardSite().wrappers(slot, callback).constructor.apply(this, callback);
  }

  /** With one of two callbacks null, the library may end the call by way of that one. */
  @Override
  protected boolean seesEveryCompletion() {
    return super.seesEveryCompletion()
        && callbacks[0] != null
        && callbacks[callbacks.length - 1] != null;
  }

  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    Signal failure = null;
    for (int slot = 0; failure == null && slot < callbacks.length; slot++) {
      Object callback = callbacks[slot];
      failure =
          callback == null
              ? null
              : guardSite()
                  .failure(
                      error,
                      callback,
                      slot,
                      guardSite().wrappers(slot, callback).methods(),
                      receiver,
                      echoes);
    }
    return failure;
  }
}
