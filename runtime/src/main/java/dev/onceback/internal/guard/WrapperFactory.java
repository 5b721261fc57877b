package dev.onceback.internal.guard;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the instances of one class of wrapper or adapter, and looks inside them. The agent
 * generates such classes as it needs them, and a woven jar brings its own.
 */
public abstract class WrapperFactory {
  /** Takes a call, or a site if the class is fused, and a callback. */
  public final BiFunction<Object, @Nullable Object, Object> constructor;

  private final boolean fused;
  private final List<? extends CallbackEntry> methods;

  protected WrapperFactory(
      BiFunction<Object, @Nullable Object, Object> constructor,
      boolean fused,
      List<? extends CallbackEntry> methods) {
    this.constructor = constructor;
    this.fused = fused;
    this.methods = methods;
  }

  /** Whether an instance is its own call, and so is made from a site and not from a call. */
  public final boolean isFused() {
    return fused;
  }

  /** The methods that the class overrides, by the indexes that its code gives them. */
  public final List<? extends CallbackEntry> methods() {
    return methods;
  }

  public abstract Object callOf(Object wrapper);

  /** An adapter has no callback, and stands for itself. */
  public abstract Object callbackOf(Object wrapper);
}
