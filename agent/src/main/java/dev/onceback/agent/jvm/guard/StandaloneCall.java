package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.call.Signal;
import java.util.concurrent.CompletableFuture;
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

  @Nullable Object wrap(int slot) {
    Object callback = callbacks[slot];
    return callback == null
        ? null
        : guardSite().wrappers(slot, callback).constructor.apply(this, callback);
  }

  /** With one of two callbacks null, the library may end the call by way of that one. */
  @Override
  protected boolean seesEveryCompletion() {
    return callbacks[0] != null && callbacks[callbacks.length - 1] != null;
  }

  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    GuardSite guardSite = guardSite();
    for (int index = 0; echoes != null && index < guardSite.shape.channels().size(); index++) {
      Channel channel = guardSite.shape.channels().get(index);
      Object callback = callbacks[channel.slot()];
      if (callback == null || !channel.role().mayFail()) {
        continue;
      }
      @Nullable Object[] arguments =
          new FailureArguments(channel, guardSite.rule.description(), callback.getClass())
              .make(error, receiver, echoes);
      for (WrapperMethod method : guardSite.wrappers(channel.slot(), callback).methods()) {
        if (arguments != null && method.channel() == index) {
          return new CallbackInvocation(
              guardSite.reader(index), callback, method.method(), arguments);
        }
      }
    }
    return null;
  }

  /**
   * The receiver for a fluent method, a failed future for one that returns a future, or else zero.
   */
  @Nullable Object fallback(Throwable thrown, Class<?> type) {
    if (type == Object.class) {
      return null;
    }
    return type.isAssignableFrom(CompletableFuture.class)
        ? CompletableFuture.failedFuture(thrown)
        : type.isInstance(receiver) ? receiver : Reflection.zeroOf(type);
  }
}
