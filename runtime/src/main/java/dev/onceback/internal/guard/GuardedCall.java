package dev.onceback.internal.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.call.Terms;
import dev.onceback.internal.outcome.Reflection;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A call to a guarded method. Usually a generated subclass adds the callback and its interfaces,
 * and so is also what the library is given. Otherwise it is a {@link StandaloneCall}, or its
 * callback is watched in place.
 */
public abstract class GuardedCall extends Call {
  /** The site is an Object because generated code may be unable to name its class. */
  protected GuardedCall(Object site) {
    super((Site) site, Thread.currentThread());
  }

  /** Stands for a call that is over. */
  protected GuardedCall(GuardSite site) {
    super(site);
  }

  public final GuardSite guardSite() {
    return (GuardSite) site;
  }

  @Override
  protected Terms terms() {
    GuardSite own = guardSite();
    return own.hasInternalCallbacks() ? own.termsFor(firstCallback().getClass()) : own.usualTerms();
  }

  Object firstCallback() {
    return Wrappers.callbackOf(this);
  }

  /** What the method should use in place of one of its callbacks. */
  public @Nullable Object callbackFor(int slot, @Nullable Object given) {
    return this;
  }

  /** Offers what a failure of Onceback's making would echo, to a call that was made without it. */
  protected void keepForFailure(@Nullable Object receiver, @Nullable Object[] echoes) {}

  /** The method's receiver, if that has been kept. */
  protected @Nullable Object keptReceiver() {
    return null;
  }

  /**
   * The receiver for a fluent method, a failed future for one that returns a future, or else zero.
   */
  public final @Nullable Object fallback(Throwable thrown, Class<?> type) {
    if (type == Object.class) {
      return null;
    }
    return type.isAssignableFrom(CompletableFuture.class)
        ? CompletableFuture.failedFuture(thrown)
        : type.isInstance(keptReceiver()) ? keptReceiver() : Reflection.zeroOf(type);
  }

  /** A failure that needs more than the callback gets a standalone call, which keeps the rest. */
  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    WrapperFactory factory = Wrappers.factoryOf(this);
    Object callback = factory.callbackOf(this);
    return signalOf(
        guardSite().failing(error, callback, 0, factory.methods(), null, null), callback);
  }

  final @Nullable Signal signalOf(GuardSite.@Nullable Failing failing, Object callback) {
    return failing == null
        ? null
        : new CallbackInvocation(guardSite(), callback, failing.method(), failing.arguments());
  }
}
