package dev.onceback.internal.guard;

import dev.onceback.internal.call.Unwrapper;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Recognises a wrapper that has come back to us. */
public final class Wrappers implements UnaryOperator<Object> {
  /** The factory of a generated class; empty for any other. */
  private static final ClassValue<AtomicReference<@Nullable WrapperFactory>> FACTORIES =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable WrapperFactory> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  static {
    Unwrapper.removeWith(new Wrappers());
  }

  private Wrappers() {}

  public static void register(Class<?> wrapperClass, WrapperFactory factory) {
    FACTORIES.get(wrapperClass).set(factory);
  }

  static boolean isWrapper(Class<?> type) {
    return FACTORIES.get(type).get() != null;
  }

  public static WrapperFactory factoryOf(Object wrapper) {
    return Objects.requireNonNull(FACTORIES.get(wrapper.getClass()).get());
  }

  /** A wrapper's callback, or the argument itself if it is no wrapper. */
  public static Object callbackOf(Object object) {
    return isWrapper(object.getClass()) ? factoryOf(object).callbackOf(object) : object;
  }

  /** For the public API: see {@link Unwrapper#remove}. */
  @Override
  public Object apply(Object object) {
    return isWrapper(object.getClass())
            && factoryOf(object).callOf(object) instanceof OverloadCall call
        ? call.promisedFuture()
        : callbackOf(object);
  }

  /**
   * A wrapper that is given to a guarded method is nearly always a library handing its callback on.
   * But some libraries let the application have the wrapper back, to use for another call. If its
   * own call is over and that is what is happening, this returns the callback, for a call of its
   * own.
   */
  static Object renew(Object given) {
    if (!isWrapper(given.getClass())
        || !(factoryOf(given).callOf(given) instanceof GuardedCall call)
        || !call.isCompleted()) {
      return given;
    }
    Class<?> caller = Callers.ofGuardedMethod();
    Object callback = callbackOf(given);
    boolean fromInsideCallback =
        caller.getNestHost() == callback.getClass().getNestHost()
            && Callers.isOnStack(given.getClass(), CallbackInvocation.class);
    return fromInsideCallback || !call.guardSite().boundary.mayBeLibrarys(caller)
        ? callback
        : given;
  }
}
