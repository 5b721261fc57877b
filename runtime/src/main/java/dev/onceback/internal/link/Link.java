package dev.onceback.internal.link;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.description.WovenDescription;
import dev.onceback.internal.guard.CallbackEntry;
import dev.onceback.internal.guard.CallbackInvocation;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.GuardedCall;
import dev.onceback.internal.guard.OverloadCall;
import dev.onceback.internal.guard.Wrappers;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a guarded method, an overload or a wrapper calls. The agent's bridge forwards to it, and
 * woven classes link to it directly, so <b>no signature here may ever change or go</b>. Sites,
 * calls and signals are plain objects, which keeps every other class of the runtime free to.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on a class.
public final class Link {
  private Link() {}

  // From a woven class's companion.

  /**
   * Makes a site.
   *
   * @param format the version of the woven format that the class was written in
   * @param companion gives the site's {@link WovenFactory factories}, and the types that the
   *     library tests for
   */
  public static Object site(int format, IntFunction<Object> companion, String description) {
    if (format > WovenDescription.FORMAT) {
      throw new LinkageError(
          companion.getClass().getName()
              + " was woven in format "
              + format
              + ", but this dev.onceback:onceback-runtime reads only up to format "
              + WovenDescription.FORMAT
              + ". Use the onceback-runtime of the release that wove it, or a later one.");
    }
    return WovenSite.link(companion, description);
  }

  /** Throws if a proxy has handed a woven overload to its target. */
  public static void requireUnproxied(Object site, Object receiver, boolean always) {
    ((WovenSite) site).proxies.require(receiver, always);
  }

  // From a guarded method. Its call is null if it runs unguarded.

  /** Starts a call. */
  public static @Nullable Object open(Object site, @Nullable Object callback) {
    return callback == null ? null : tracked(site, ((GuardSite) site).open(callback));
  }

  /** Starts a call that needs more than one callback, or may have to fail it. */
  public static @Nullable Object open(
      Object site, @Nullable Object receiver, @Nullable Object[] arguments) {
    return tracked(site, ((GuardSite) site).open(receiver, arguments));
  }

  private static @Nullable Object tracked(Object site, @Nullable Object call) {
    if (call != null) {
      ((Call) call).track();
    } else {
      ((GuardSite) site).notePassedOn();
    }
    return call;
  }

  /** What the method should use in place of one of its callbacks. */
  public static @Nullable Object callbackFor(
      @Nullable Object call, int slot, @Nullable Object given) {
    return call == null ? given : ((GuardedCall) call).callbackFor(slot, given);
  }

  /** The method has ended. Returns false if its exception has gone to the callback. */
  public static boolean exit(@Nullable Object call, @Nullable Throwable thrown) {
    if (call != null && thrown != null) {
      return ((Call) call).methodThrew(thrown);
    }
    if (call != null) {
      ((Call) call).methodReturned();
    }
    return true;
  }

  /** The method is about to return a flag, which may say whether it has taken the call on. */
  public static void returning(@Nullable Object call, boolean flag) {
    if (call != null) {
      ((Call) call).methodReturning(flag);
    }
  }

  /** The method is about to return something by which its caller may cancel the call. */
  public static void returningHandle(@Nullable Object call, @Nullable Object handle) {
    if (call != null && handle != null) {
      ((Call) call).methodReturningHandle(handle);
    }
  }

  /** What a method returns once its exception has gone to the callback. */
  public static @Nullable Object fallback(Object call, Throwable thrown, Class<?> type) {
    return ((GuardedCall) call).fallback(thrown, type);
  }

  // From a wrapper.

  /** Whether this completion has won outright, and needs no signal. */
  public static boolean claim(Object call, @Nullable Object value) {
    return ((Call) call).claim(value instanceof AutoCloseable ? value : null);
  }

  /**
   * Whether an invocation that is no completion has nothing to wait behind, and needs no signal.
   */
  public static boolean mayForward(Object call) {
    return ((Call) call).nothingIsDeferred();
  }

  /** Describes an invocation of a wrapper's method, by its index. */
  public static Object signal(
      Object call, Object wrapper, Object callback, int method, @Nullable Object[] arguments) {
    CallbackEntry invoked = Wrappers.factoryOf(wrapper).methods().get(method);
    return new CallbackInvocation(((GuardedCall) call).guardSite(), callback, invoked, arguments);
  }

  /** Whether the wrapper must run the callback now. If not, the signal is deferred or dropped. */
  public static boolean admit(Object call, Object signal) {
    return ((CallbackInvocation) signal).offerTo((Call) call);
  }

  /** Notes how the callback ended, if it ran. Returns what the wrapper should, if not that. */
  public static @Nullable Object delivered(
      Object call, @Nullable Object signal, @Nullable Object returned, @Nullable Throwable thrown) {
    if (signal != null) {
      return ((CallbackInvocation) signal).finish(returned, thrown);
    }
    ((Call) call).claimedCallbackThrew(Objects.requireNonNull(thrown));
    return null;
  }

  /** A wrapper's callback, or else the argument itself. */
  public static @Nullable Object unwrap(@Nullable Object other) {
    return other == null ? null : Wrappers.callbackOf(other);
  }

  // From an overload, and from its adapters.

  /** Starts a call whose outcome goes to a future. */
  public static Object promise(Object site, Class<?> adapterType) {
    OverloadCall call = ((GuardSite) site).promise(adapterType);
    if (!call.guardSite().isOff()) {
      call.track();
    }
    return call;
  }

  /** Shows a call the overload's arguments, for a rule whose outcome depends on them. */
  public static void readArguments(
      Object call, @Nullable Object[] arguments, Class<?> adapterType) {
    ((OverloadCall) call).readArguments(arguments, adapterType);
  }

  /** The callback to give to the original method. */
  public static Object adapter(Object call, int slot, Class<?> type) {
    return ((OverloadCall) call).adapter(slot, type);
  }

  /** The original method has returned. The handle is what cancels its work, or null. */
  public static void started(Object call, @Nullable Object handle) {
    if (handle != null) {
      ((OverloadCall) call).cancelThrough(handle);
    }
    ((Call) call).methodReturned();
  }

  public static CompletableFuture<?> future(Object call) {
    return ((OverloadCall) call).promisedFuture();
  }

  /** Makes a future of the user's own class follow the call's, and pass a cancellation back. */
  @SuppressWarnings("unchecked") // The planner takes only subclasses of CompletableFuture.
  public static void pipe(Object call, Object theirs) {
    ((OverloadCall) call).pipeTo((CompletableFuture<@Nullable Object>) theirs);
  }

  /** Completes with arguments that need no reading. */
  public static void resolve(Object call, @Nullable Throwable error, @Nullable Object value) {
    ((OverloadCall) call).resolveFuture(error, value);
  }

  /** Completes with whatever a channel's arguments mean. */
  public static void settle(
      Object call, Object adapter, int channel, @Nullable Object[] arguments) {
    ((OverloadCall) call).readOutcome(channel, arguments, adapter.getClass());
  }
}
