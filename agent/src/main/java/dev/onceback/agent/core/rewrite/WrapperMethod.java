package dev.onceback.agent.core.rewrite;

import java.lang.reflect.Method;

/**
 * One method of a {@link WrapperClass}.
 *
 * @param via the supertype through which to call the callback
 * @param channel the method's index among the shape's channels, or -1
 * @param error a parameter's position, or -1
 * @param value a parameter's position, or -1
 */
public record WrapperMethod(
    Method method, Class<?> via, Action action, int channel, int error, int value) {
  /** What the method does. */
  public enum Action {
    /** Calls the callback. */
    DELEGATE,
    /** Calls the callback, behind a deferred completion if there is one. */
    PROGRESS,
    /** Completes, by one compare-and-set if it can. Keeps {@code value} if that is closeable. */
    CLAIM,
    /** Completes by way of a signal, since there is more to keep. */
    COMPLETE,
    /** Calls a lambda that is watched in place, if its call allows. */
    OBSERVE,
    /** Nothing. */
    IGNORE,
    /** Gives the future the arguments at {@code error} and {@code value}. */
    RESOLVE,
    /** Has the future's call work out what the arguments mean. */
    SETTLE
  }

  public WrapperMethod(Method method, Class<?> via, Action action, int channel) {
    this(method, via, action, channel, -1, -1);
  }
}
