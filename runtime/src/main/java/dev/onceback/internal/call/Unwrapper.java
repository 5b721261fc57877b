package dev.onceback.internal.call;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lets the public API see through what the agent passes to a method in place of a callback. */
public final class Unwrapper {
  private static volatile @Nullable UnaryOperator<Object> remover;

  private Unwrapper() {}

  public static void removeWith(UnaryOperator<Object> newRemover) {
    remover = newRemover;
  }

  /** A guard's callback, an adapter's {@link Promise}, or else the argument itself. */
  public static Object remove(Object callback) {
    UnaryOperator<Object> current = remover;
    return current == null ? callback : current.apply(callback);
  }
}
