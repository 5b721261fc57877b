package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.rewrite.StandIn;
import dev.onceback.internal.finding.Stack;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Looks inside a stand-in that has come back to us. */
final class StandIns implements UnaryOperator<Object> {
  /** A stand-in's fields by name; none for any other class. */
  private static final ClassValue<Map<String, Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new HashMap<>();
          for (Field field : StandIn.isStandIn(type) ? type.getDeclaredFields() : new Field[0]) {
            try {
              Bridge.makeAccessible(field);
            } catch (ReflectiveOperationException e) {
              throw new LinkageError("the bridge cannot open its own stand-in", e);
            }
            fields.put(field.getName(), field);
          }
          return fields;
        }
      };

  /** For the public API: see {@link Disguise#remove}. */
  @Override
  public Object apply(Object callback) {
    return read(callback, StandIn.CALL) instanceof Adapter adapter
        ? adapter.promisedFuture()
        : callbackOf(callback);
  }

  /** A guard's callback, or the argument itself if it is no guard. */
  static Object callbackOf(Object possibleGuard) {
    Object callback = read(possibleGuard, StandIn.CALLBACK);
    return callback != null ? callback : possibleGuard;
  }

  /**
   * A guard that is given to a guarded method is nearly always a library handing its callback on.
   * But some libraries let the application have the guard back, to use for another call. If its own
   * call is over and that is what is happening, this returns the callback, for a call of its own.
   */
  static Object renew(Object standIn) {
    Object call = standIn instanceof Guard ? standIn : read(standIn, StandIn.CALL);
    if (!(call instanceof Guard guard) || !guard.isCompleted()) {
      return standIn;
    }
    List<Class<?>> stack =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass).toList());
    // The first is the guarded method.
    Class<?> caller =
        stack.stream()
            .filter(type -> !Stack.isOurs(type.getName()))
            .skip(1)
            .findFirst()
            .orElse(Object.class);
    Object callback = callbackOf(standIn);
    boolean fromInsideCallback =
        caller.getNestHost() == callback.getClass().getNestHost()
            && stack.stream()
                .anyMatch(type -> type.getName().startsWith(standIn.getClass().getName()));
    return fromInsideCallback || !guard.guardSite().provenance.mayBeLibrarys(caller)
        ? callback
        : standIn;
  }

  private static @Nullable Object read(Object target, String name) {
    try {
      Field field = FIELDS.get(target.getClass()).get(name);
      return field == null ? null : field.get(target);
    } catch (IllegalAccessException e) {
      throw new LinkageError("an accessible field is not", e);
    }
  }
}
