package dev.onceback.internal.guard;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one class of callback is guarded at one site. With nothing set, it is passed on as it is.
 *
 * @param opener takes the site and a callback, and starts a call that needs nothing else. It gives
 *     null if the callback turns out to be part of a call that is under way.
 * @param wrappers what wraps the callback for a {@link StandaloneCall}
 * @param refusal a sentence on why it cannot be guarded
 */
public record Guarding(
    @Nullable BiFunction<Object, @Nullable Object, ? extends @Nullable Object> opener,
    @Nullable WrapperFactory wrappers,
    @Nullable String refusal) {

  static final Guarding PASS_ON = new Guarding(null, null, null);

  public static Guarding by(WrapperFactory wrappers) {
    return new Guarding(wrappers.isFused() ? wrappers.constructor : null, wrappers, null);
  }

  /** The reason follows the name of the callback's class. */
  public static Guarding refused(Class<?> callbackClass, String reason) {
    return new Guarding(null, null, callbackClass.getName() + " " + reason + ".");
  }

  WrapperFactory requireWrappers() {
    if (wrappers == null) {
      throw new IllegalStateException(refusal);
    }
    return wrappers;
  }
}
