package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.internal.call.Signal;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A call whose guards are objects of their own. */
final class SplitGuard extends Guard {
  private final @Nullable Object[] faces;

  /** Kept only if the callback may have to be failed. */
  private final @Nullable Object @Nullable [] argumentsAndReceiver;

  SplitGuard(
      GuardSite site,
      @Nullable Object[] callbacks,
      @Nullable Object @Nullable [] argumentsAndReceiver) {
    super(site);
    this.faces = callbacks;
    this.argumentsAndReceiver = argumentsAndReceiver;
    for (int slot = 0; slot < faces.length; slot++) {
      Object callback = callbacks[slot];
      faces[slot] = callback == null ? null : site.guardMold(slot, callback).make(this, callback);
    }
  }

  @Nullable Object face(int slot) {
    return faces[slot];
  }

  /** With one of two callbacks null, the library may end the call by way of that one. */
  @Override
  protected boolean seesEveryCompletion() {
    return faces[0] != null && faces[faces.length - 1] != null;
  }

  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    Shape shape = guardSite().shape;
    for (int index = 0; argumentsAndReceiver != null && index < shape.channels().size(); index++) {
      Channel channel = shape.channels().get(index);
      Object callback = argumentsAndReceiver[shape.slots().get(channel.slot()).position()];
      if (callback == null
          || (channel.role() != Channel.Role.FAILURE && channel.role() != Channel.Role.EITHER)) {
        continue;
      }
      Object companion = guardSite().guardMold(channel.slot(), callback).companion(index);
      @Nullable Object[] arguments =
          new Failure(channel, guardSite().rule.description(), callback.getClass())
              .arguments(error, argumentsAndReceiver);
      if (companion != null && arguments != null) {
        return new Invocation(guardSite().outcomes(index), callback, companion, arguments);
      }
    }
    return null;
  }

  /**
   * The receiver for a fluent method, a failed future for one that returns a future, or else null.
   */
  @Nullable Object fallback(Throwable thrown, Class<?> type) {
    Object receiver =
        argumentsAndReceiver == null ? null : argumentsAndReceiver[argumentsAndReceiver.length - 1];
    if (type == Object.class) {
      return null;
    }
    return type.isAssignableFrom(CompletableFuture.class)
        ? CompletableFuture.failedFuture(thrown)
        : type.isInstance(receiver) ? receiver : null;
  }
}
