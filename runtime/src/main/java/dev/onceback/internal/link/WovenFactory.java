package dev.onceback.internal.link;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the weaver generates beside each wrapper or adapter, so that the runtime needs no reflection
 * to use it. As a function, it is the constructor, which takes a call or a site, and a callback.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on a type.
public interface WovenFactory extends BiFunction<Object, @Nullable Object, Object> {
  /** The class that it makes. */
  Class<?> type();

  Object callOf(Object wrapper);

  Object callbackOf(Object wrapper);

  /** Calls one of the callback's methods, by its index among the wrapper's. */
  @Nullable Object invoke(int method, Object callback, @Nullable Object[] arguments)
      throws Throwable;
}
