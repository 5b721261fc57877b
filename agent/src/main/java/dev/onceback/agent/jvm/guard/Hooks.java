package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.rewrite.StandIn;
import dev.onceback.internal.call.Call;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * All that rewritten code and stand-ins call, by way of the {@link Bridge}. A {@code call} is null
 * where a method runs unguarded.
 */
public final class Hooks {
  private Hooks() {}

  // From a guarded method.

  public static @Nullable Object open(int site, @Nullable Object callback) {
    return callback == null ? null : Shortcuts.open(site, callback);
  }

  public static @Nullable Object openWith(int site, @Nullable Object[] argumentsAndReceiver) {
    return Sites.get(site).openWith(argumentsAndReceiver);
  }

  /** What the method should use in place of one of its callbacks. */
  public static @Nullable Object face(@Nullable Object call, int slot, @Nullable Object callback) {
    return call instanceof SplitGuard split ? split.face(slot) : call != null ? call : callback;
  }

  public static void returned(@Nullable Object call) {
    if (call != null) {
      ((Call) call).methodReturned();
    }
  }

  /** Returns whether the method's caller should get the exception. */
  public static boolean threw(@Nullable Object call, Throwable thrown) {
    return call == null
        || (call instanceof FusedFuture future ? future.unusualCall() : (Call) call)
            .methodThrew(thrown);
  }

  /** What a method returns once its exception has gone to the callback. */
  public static @Nullable Object fallback(Object call, Throwable thrown, Class<?> type) {
    return ((SplitGuard) call).fallback(thrown, type);
  }

  // From a guard.

  public static boolean claim(Object call, @Nullable Object results) {
    return ((Call) call).claim(results);
  }

  public static void callbackThrew(Object call, Throwable thrown) {
    ((Call) call).claimedCallbackThrew(thrown);
  }

  public static @Nullable Object complete(
      Object call, Object callback, Object companion, int channel, @Nullable Object[] arguments)
      throws Throwable {
    Guard guard = (Guard) call;
    return guard.signalCompletion(
        new Invocation(guard.guardSite().outcomes(channel), callback, companion, arguments));
  }

  public static boolean mayForward(Object call) {
    return ((Call) call).nothingIsDeferred();
  }

  public static void progress(
      Object call, Object callback, Object companion, int channel, @Nullable Object[] arguments)
      throws Throwable {
    Guard guard = (Guard) call;
    boolean item = channel >= 0 && guard.guardSite().outcomes(channel).role() == Channel.Role.ITEM;
    guard.signalProgress(new Invocation(null, callback, companion, arguments), item);
  }

  /**
   * A guard's {@code equals}: that of its callback, seeing through a guard on the other side too.
   */
  public static boolean same(Object callback, @Nullable Object other) {
    return (other != null && StandIn.isStandIn(other.getClass()))
        ? other.equals(callback)
        : callback.equals(other);
  }

  /** What a guard's {@code compareTo} should compare its callback with. */
  public static @Nullable Object unwrap(@Nullable Object other) {
    return other == null ? null : StandIns.callbackOf(other);
  }

  // From an overload.

  public static Object promise(int site, Class<?> firstCallback, Class<?> lastCallback) {
    return Shortcuts.promise(site, firstCallback, lastCallback);
  }

  public static Object adapter(Object call, int slot) {
    return call instanceof Adapter adapter ? adapter.face(slot) : call;
  }

  public static void started(Object call, @Nullable Object handle) {
    if (call instanceof Adapter adapter) {
      if (handle != null) {
        adapter.cancelThrough(handle);
      }
      adapter.methodReturned();
    }
  }

  public static CompletableFuture<?> future(Object call) {
    return call instanceof Adapter adapter ? adapter.promisedFuture() : (FusedFuture) call;
  }

  /** Makes a future of the user's own class follow ours, and pass a cancellation back. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static void pipe(CompletableFuture<@Nullable Object> theirs, CompletableFuture<?> ours) {
    ours.whenComplete(
        (value, error) -> {
          if (error != null) {
            theirs.completeExceptionally(error);
          } else {
            theirs.complete(value);
          }
        });
    theirs.whenComplete(
        (value, error) -> {
          if (theirs.isCancelled()) {
            ours.cancel(true);
          }
        });
  }

  // From an adapter.

  public static void resolve(Object call, @Nullable Throwable error, @Nullable Object value) {
    if (!(call instanceof FusedFuture future
        && (error == null || value == null)
        && future.settle(error, value))) {
      Adapter.of(call).resolve(error, value);
    }
  }

  public static void settle(Object call, int channel, @Nullable Object[] arguments) {
    Adapter.of(call).settle(channel, arguments);
  }
}
