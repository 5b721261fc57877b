package dev.onceback.agent.core.rewrite;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * All that advice may call. It mentions only types of the JDK, and the agent defines it under the
 * name {@code java.lang.$Onceback}: see {@link Templates#link}.
 *
 * <p>Every class loader must ask the boot loader for that package, and every module reads it. So
 * OSGi bundles, isolated loaders, named modules and the JDK itself all link alike, and nothing is
 * put on the boot class path, which would fix the jar's name or make the JVM print a warning. The
 * price is one virtual call, which the JIT inlines.
 */
public abstract class Bridge {
  @SuppressWarnings("NullAway.Init") // Set before any rewritten code is defined.
  private static Bridge instance;

  /** The first that is made is the one that advice gets. */
  @SuppressWarnings("StaticAssignmentInConstructor")
  protected Bridge() {
    if (instance == null) {
      instance = this;
    }
  }

  public static Bridge get() {
    return instance;
  }

  // From a guarded method. Its call is null if it runs unguarded.

  /** Starts a call. */
  public abstract @Nullable Object open(int site, @Nullable Object callback);

  /** Starts a call that needs more than one callback, or may have to fail it. */
  public abstract @Nullable Object open(
      int site, @Nullable Object receiver, @Nullable Object[] arguments);

  /** What the method should use in place of one of its callbacks. */
  public abstract @Nullable Object callbackFor(
      @Nullable Object call, int slot, @Nullable Object given);

  /** The method has ended. Returns false if its exception has gone to the callback. */
  public abstract boolean exit(@Nullable Object call, @Nullable Throwable thrown);

  /** The method is about to return a flag, which may say whether it has taken the call on. */
  public abstract void returning(@Nullable Object call, boolean flag);

  /** What a method returns once its exception has gone to the callback. */
  public abstract @Nullable Object fallback(Object call, Throwable thrown, Class<?> type);

  // From a wrapper.

  /** Whether this completion has won outright, and needs no signal. */
  public abstract boolean claim(Object call, @Nullable Object results);

  /**
   * Whether an invocation that is no completion has nothing to wait behind, and needs no signal.
   */
  public abstract boolean mayForward(Object call);

  /** Describes an invocation of a wrapper's method, by its index. */
  public abstract Object signal(
      Object call, Object wrapper, Object callback, int method, @Nullable Object[] arguments);

  /** Whether the wrapper must run the callback now. If not, the signal is deferred or dropped. */
  public abstract boolean admit(@Nullable Object call, Object signal);

  /** Notes how the callback ended, if it ran. Returns what the wrapper should, if not that. */
  public abstract @Nullable Object delivered(
      @Nullable Object call,
      @Nullable Object signal,
      @Nullable Object returned,
      @Nullable Throwable thrown);

  /** A wrapper's callback, or else the argument itself. */
  public abstract @Nullable Object unwrap(@Nullable Object other);

  // Around a callback that is watched in place. Its signals know their calls.

  /** Describes an invocation of a terminal method; null if that is to run unjudged. */
  public abstract @Nullable Object observe(
      Object callback, String method, @Nullable Object[] arguments);

  /** What a library should call: a watched lambda's interceptor, or else the receiver itself. */
  public abstract @Nullable Object intercept(@Nullable Object receiver);

  /** The library is about to forget a callback. */
  public abstract void withdraw(@Nullable Object callback);

  // From Mockito.

  /** Whether the first is an overload, and calls the second. */
  public abstract boolean isOverloadOf(Method overload, Method other);

  /** A serializable instance of a functional interface, whose method runs the body. */
  public abstract Object realMethod(Class<?> type, MethodHandle body);

  // From an overload, and from its adapters.

  /** Starts a call whose outcome goes to a future. */
  public abstract Object promise(int site, Class<?> adapterType);

  /** The callback to give to the original method. */
  public abstract Object adapter(Object call, int slot, Class<?> type);

  /** The original method has returned. The handle is what cancels its work, or null. */
  public abstract void started(Object call, @Nullable Object handle);

  public abstract CompletableFuture<?> future(Object call);

  /** Makes a future of the user's own class follow the call's, and pass a cancellation back. */
  public abstract void pipe(Object call, Object theirs);

  /** Completes with arguments that need no reading. */
  public abstract void resolve(Object call, @Nullable Throwable error, @Nullable Object value);

  /** Completes with whatever a channel's arguments mean. */
  public abstract void settle(
      Object call, Object adapter, int channel, @Nullable Object[] arguments);
}
