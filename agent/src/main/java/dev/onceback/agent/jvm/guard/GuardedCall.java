package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Site;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A call to a guarded method. Usually a generated subclass adds the callback and its interfaces,
 * and so is also what the library is given. Otherwise it is a {@link StandaloneCall} or an {@link
 * InPlaceCall}.
 */
public abstract class GuardedCall extends Call {
  /** The site is an Object because generated code may be unable to name its class. */
  protected GuardedCall(Object site) {
    super((Site) site, Thread.currentThread());
  }

  final GuardSite guardSite() {
    return (GuardSite) site;
  }

  @Override
  protected boolean seesEveryCompletion() {
    return !guardSite().handling.mayEndUnseen() || guardSite().rule.guarantees().timeoutNanos() > 0;
  }

  /** What the method should use in place of one of its callbacks. */
  @Nullable Object callbackFor(int slot, @Nullable Object given) {
    return this;
  }

  /** The method's receiver, if that has been kept. */
  @Nullable Object receiver() {
    return null;
  }

  /**
   * The receiver for a fluent method, a failed future for one that returns a future, or else zero.
   */
  final @Nullable Object fallback(Throwable thrown, Class<?> type) {
    if (type == Object.class) {
      return null;
    }
    return type.isAssignableFrom(CompletableFuture.class)
        ? CompletableFuture.failedFuture(thrown)
        : type.isInstance(receiver()) ? receiver() : Reflection.zeroOf(type);
  }

  /** A failure that needs more than the callback gets a standalone call, which keeps the rest. */
  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    WrapperFactory factory = Wrappers.factoryOf(this);
    return guardSite().failure(error, factory.callbackOf(this), 0, factory.methods(), null, null);
  }
}
