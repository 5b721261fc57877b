package dev.onceback.agent.core.rewrite;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class that is passed to a library in place of a callback: a guard, which forwards to the user's
 * callback, or an adapter, which completes a future.
 *
 * @param fused whether the superclass is the call's state, so that one object does for both;
 *     otherwise the stand-in refers to the call
 * @param signature the generic supertypes, or null if there are none
 */
public record StandIn(
    String name,
    boolean guard,
    boolean fused,
    Class<?> superclass,
    List<Class<?>> interfaces,
    @Nullable String signature,
    List<Relay> relays) {

  /** In the name of every class that Onceback generates. */
  public static final String MARK = "$$Onceback";

  /** The field of a stand-in that is not fused. */
  public static final String CALL = "call";

  /** The field of a guard. */
  public static final String CALLBACK = "callback";

  /** What a stand-in's method does. */
  public enum Action {
    /** Calls the callback. */
    FORWARD,
    /** Calls the callback, behind a deferred completion if there is one. */
    PROGRESS,
    /** Completes, by one compare-and-set if it can. Keeps {@code value} if that is closeable. */
    COMPLETE,
    /** The same, keeping {@code value} whatever it is, since it may hold something closeable. */
    COMPLETE_KEEPING,
    /** Completes by the general path. */
    COMPLETE_SLOWLY,
    /** Nothing. */
    IGNORE,
    /** Gives the future the arguments at {@code error} and {@code value}. */
    RESOLVE,
    /** Has the future's call work out what the arguments mean. */
    SETTLE
  }

  /**
   * One method of a stand-in.
   *
   * @param via the supertype through which to call the callback
   * @param channel the method's index among the shape's channels, or -1
   * @param error a parameter's position, or -1
   * @param value a parameter's position, or -1
   */
  public record Relay(
      Method method, Class<?> via, Action action, int channel, int error, int value) {}

  public static boolean isStandIn(Class<?> type) {
    return type.getName().contains(MARK);
  }

  /**
   * The stand-in's companion, a {@code BiFunction} with a constructor that takes an int. Made with
   * a relay's index, it calls that method on a callback with an array of arguments. Made with -1,
   * it makes stand-ins from a call (or, if fused, a site) and a callback.
   */
  public String companionName() {
    return name + "$Companion";
  }

  public byte[] write() {
    return new StandInWriter(this).write();
  }

  public byte[] writeCompanion() {
    return new StandInWriter(this).writeCompanion();
  }
}
