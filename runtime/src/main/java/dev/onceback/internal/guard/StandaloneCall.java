package dev.onceback.internal.guard;

import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Terms;
import java.util.List;
import java.util.Objects;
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
    super((Object) site);
    this.callbacks = callbacks;
    this.receiver = receiver;
    this.echoes = echoes;
  }

  @Override
  protected @Nullable Object keptReceiver() {
    return receiver;
  }

  @Override
  Object firstCallback() {
    return Objects.requireNonNull(callbacks[0] != null ? callbacks[0] : callbacks[1]);
  }

  @Override
  public @Nullable Object callbackFor(int slot, @Nullable Object given) {
    Object callback = callbacks[slot];
    return callback == null
        ? null
        : guardSite().wrappers(slot, callback).constructor.apply(this, callback);
  }

  /** With one of two callbacks null, the library may end the call by way of that one. */
  @Override
  protected Terms terms() {
    boolean whole = callbacks[0] != null && callbacks[callbacks.length - 1] != null;
    return whole ? super.terms() : super.terms().endingUnseen();
  }

  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    Signal failure = null;
    for (int slot = 0; failure == null && slot < callbacks.length; slot++) {
      Object callback = callbacks[slot];
      if (callback != null) {
        List<? extends CallbackEntry> methods = guardSite().wrappers(slot, callback).methods();
        failure =
            signalOf(
                guardSite().failing(error, callback, slot, methods, receiver, echoes), callback);
      }
    }
    return failure;
  }
}
