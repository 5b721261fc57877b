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

  /** The site of the method that has this number. */
  public abstract Object site(int number);

  // These are the runtime's Link, which says what each is for. A woven class calls that directly.

  public abstract @Nullable Object open(Object site, @Nullable Object callback);

  public abstract @Nullable Object open(
      Object site, @Nullable Object receiver, @Nullable Object[] arguments);

  public abstract @Nullable Object callbackFor(
      @Nullable Object call, int slot, @Nullable Object given);

  public abstract boolean exit(@Nullable Object call, @Nullable Throwable thrown);

  public abstract void returning(@Nullable Object call, boolean flag);

  public abstract void returningHandle(@Nullable Object call, @Nullable Object handle);

  public abstract @Nullable Object fallback(Object call, Throwable thrown, Class<?> type);

  public abstract boolean claim(Object call, @Nullable Object value);

  public abstract boolean mayForward(Object call);

  public abstract Object signal(
      Object call, Object wrapper, Object callback, int method, @Nullable Object[] arguments);

  public abstract boolean admit(Object call, Object signal);

  public abstract @Nullable Object delivered(
      Object call, @Nullable Object signal, @Nullable Object returned, @Nullable Throwable thrown);

  public abstract @Nullable Object unwrap(@Nullable Object other);

  public abstract Object promise(Object site, Class<?> adapterType);

  public abstract void readArguments(
      Object call, @Nullable Object[] arguments, Class<?> adapterType);

  public abstract Object adapter(Object call, int slot, Class<?> type);

  public abstract void started(Object call, @Nullable Object handle);

  public abstract CompletableFuture<?> future(Object call);

  public abstract void pipe(Object call, Object theirs);

  public abstract void resolve(Object call, @Nullable Throwable error, @Nullable Object value);

  public abstract void settle(
      Object call, Object adapter, int channel, @Nullable Object[] arguments);

  // Around a callback that is watched in place.

  /**
   * Gives a ticket for an invocation that has won outright, null for one that is to run unjudged,
   * or {@code Boolean.FALSE} for one that must be {@link #observe}d.
   */
  public abstract @Nullable Object claimWatched(Object callback, String method);

  /**
   * Gives a ticket for an invocation that has yet to be admitted; null if it is to run unjudged.
   */
  public abstract @Nullable Object observe(
      Object callback, String method, @Nullable Object[] arguments);

  /** Whether an observed invocation must run now. If not, it is deferred or dropped. */
  public abstract boolean admitWatched(Object ticket);

  /** Notes how the invocation ended. Returns what it should, if it did not run. */
  public abstract @Nullable Object deliveredWatched(
      Object ticket, @Nullable Object returned, @Nullable Throwable thrown);

  /** What a library should call: a watched lambda's interceptor, or else the receiver itself. */
  public abstract @Nullable Object intercept(@Nullable Object receiver);

  /** The library is about to forget a callback. */
  public abstract void withdraw(@Nullable Object callback);

  // From Mockito.

  /** Whether the first is an overload, and calls the second. */
  public abstract boolean isOverloadOf(Method overload, Method other);

  /** A serializable instance of a functional interface, whose method runs the body. */
  public abstract Object realMethod(Class<?> type, MethodHandle body);
}
