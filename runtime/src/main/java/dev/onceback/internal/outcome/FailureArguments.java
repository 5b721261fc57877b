package dev.onceback.internal.outcome;

import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.ValueSigns;
import dev.onceback.internal.system.Log;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Makes up the arguments with which a library would report a failure, for a timeout or a throw. */
public final class FailureArguments {
  private final Channel channel;
  private final FailureSigns signs;
  private final Conventions description;
  private final Class<?> callbackClass;

  public FailureArguments(Channel channel, Conventions description, Class<?> callbackClass) {
    this.signs = channel.signs();
    this.channel = channel;
    this.description = description;
    this.callbackClass = callbackClass;
  }

  /** Returns null if this channel cannot carry the error. */
  public @Nullable Object @Nullable [] make(
      Throwable cause, @Nullable Object receiver, @Nullable Object[] echoes) {
    try {
      Object described = describedValue(cause, receiver, echoes);
      Throwable error = described instanceof Throwable inItsPlace ? inItsPlace : cause;
      int place = described instanceof Throwable ? -1 : placeFor(described);
      @Nullable Object[] arguments = new Object[channel.parameters().size()];
      for (int i = 0; i < arguments.length; i++) {
        int echo = channel.echoes().get(i);
        boolean message =
            channel.role() == Role.FAILURE && !signs.takesException() && typeAt(i) == String.class;
        arguments[i] =
            echo == Channel.NOTHING
                ? (message ? error.toString() : Reflection.zeroOf(typeAt(i)))
                : echo == Channel.RECEIVER ? receiver : echoes[echo];
      }
      if (place >= 0) {
        arguments[place] = described;
      }
      Operand where = carrierOfException();
      Operand status = signs.status();
      if (status != null && status.isWhole() && description.failCode() != null) {
        arguments[status.position()] = codeFor(typeAt(status.position()), description.failCode());
      } else if (where == null) {
        boolean told = place >= 0 && isSign(place);
        return told || (channel.role() == Role.FAILURE && conveys(error, arguments))
            ? arguments
            : null;
      }
      if (where != null && where.position() != place) {
        Class<?> type = typeAt(where.position());
        arguments[where.position()] =
            where.isWhole()
                ? fitted(error, type)
                : failedOutcome(type, where.getters().get(0), error, receiver);
      }
      return arguments;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      Log.warnOnce(
          callbackClass.getName()
              + "#"
              + channel.name()
              + " cannot be given a failure of Onceback's making ("
              + e.getClass().getName()
              + "), so timeouts are only recorded and exceptions go to the caller.");
      return null;
    }
  }

  /** Where an exception can be put: in an argument, or in an outcome that has a getter for one. */
  private @Nullable Operand carrierOfException() throws NoSuchMethodException {
    Operand error = signs.error();
    if (error == null || error.getters().size() > 1) {
      return null;
    }
    Class<?> type = typeAt(error.position());
    Class<?> held =
        error.isWhole() ? type : Reflection.method(type, error.getters().get(0), 0).getReturnType();
    return Throwable.class.isAssignableFrom(held) || held == Object.class ? error : null;
  }

  /** Whether the callback looks for a failure in the argument at this position. */
  private boolean isSign(int position) {
    for (Operand sign : signs.operands()) {
      if (sign.position() == position) {
        return true;
      }
    }
    return false;
  }

  /** The first alternative of the rule's {@code failvalue} that the callback can be given. */
  private @Nullable Object describedValue(
      Throwable error, @Nullable Object receiver, @Nullable Object[] echoes) {
    Expression expression = description.failValue();
    if (expression == null) {
      return null;
    }
    ExpressionEvaluator evaluator =
        new ExpressionEvaluator(
            error, receiver, echoes, receiver != null ? receiver.getClass() : callbackClass);
    try {
      for (Expression alternative : expression.alternatives()) {
        Object value = evaluator.valueOf(alternative);
        if (value instanceof Throwable || placeFor(value) >= 0) {
          return value;
        }
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      Throwable reason = e instanceof ReflectiveOperationException r ? Reflection.causeOf(r) : e;
      Log.warnOnce(
          "The failvalue for "
              + callbackClass.getName()
              + "#"
              + channel.name()
              + " cannot be made ("
              + ExceptionText.summary(reason)
              + "), so its failures come without it.");
    }
    return null;
  }

  /** The first parameter that the value fits, other than an echo or the status; or -1. */
  private int placeFor(@Nullable Object value) {
    Operand status = signs.status();
    for (int i = 0; value != null && i < channel.parameters().size(); i++) {
      if (channel.echoes().get(i) == Channel.NOTHING
          && (status == null || status.position() != i || !status.isWhole())
          && Reflection.boxOf(typeAt(i)).isInstance(value)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Whether a failure method that takes no exception will do. It must be given no null, and unless
   * it has a message it can stand only for a timeout, which loses nothing by that.
   */
  private static boolean conveys(Throwable error, @Nullable Object[] arguments) {
    List<@Nullable Object> given = Arrays.asList(arguments);
    return !given.contains(null)
        && (error instanceof TimeoutException || given.contains(error.toString()));
  }

  private Class<?> typeAt(int position) {
    String descriptor = channel.parameters().get(position);
    return switch (descriptor) { // A look-up would be a quarter of a timeout's cost.
      case "Ljava/lang/Object;" -> Object.class;
      case "Ljava/lang/String;" -> String.class;
      case "Ljava/lang/Throwable;" -> Throwable.class;
      case "Ljava/lang/Exception;" -> Exception.class;
      default ->
          MethodType.fromMethodDescriptorString("()" + descriptor, callbackClass.getClassLoader())
              .returnType();
    };
  }

  private static Object codeFor(Class<?> type, String code) throws ReflectiveOperationException {
    if (type == String.class) {
      return code;
    }
    Class<?> boxed = Reflection.boxOf(type);
    return boxed.getMethod("valueOf", String.class).invoke(null, code);
  }

  /**
   * The error itself if the declared type allows it, else one of that type with the error as cause.
   */
  private static Throwable fitted(Throwable error, Class<?> type)
      throws ReflectiveOperationException {
    if (type.isInstance(error)) {
      return error;
    }
    List<@Nullable Object[]> offers =
        List.of(
            new Object[] {error.toString(), error},
            new Object[] {error},
            new Object[] {error.toString()},
            new Object[0]);
    if (Makers.makeFromAny(Makers.named(type, null, true), offers) instanceof Throwable wrapper) {
      return wrapper.getCause() == null ? wrapper.initCause(error) : wrapper;
    }
    throw new NoSuchMethodException(type.getName());
  }

  /**
   * An outcome object: from the type's own factory or constructor if it has one, else a proxy.
   * Where it has a place for the method's receiver, as a result may have for its request, it gets
   * that.
   */
  @SuppressWarnings("ReferenceEquality")
  private Object failedOutcome(
      Class<?> type, String errorGetter, Throwable error, @Nullable Object receiver)
      throws ReflectiveOperationException {
    List<Executable> makers = new ArrayList<>(Arrays.asList(type.getDeclaredConstructors()));
    for (Method method : type.getDeclaredMethods()) {
      if (Modifier.isStatic(method.getModifiers())
          && type.isAssignableFrom(method.getReturnType())) {
        makers.add(0, method);
      }
    }
    Throwable cause = fitted(error, Reflection.method(type, errorGetter, 0).getReturnType());
    for (Executable maker : makers) {
      @Nullable Object[] offered = new Object[maker.getParameterCount()];
      boolean carries = false;
      for (int i = 0; i < offered.length; i++) {
        Class<?> parameter = maker.getParameterTypes()[i];
        boolean here = Throwable.class.isAssignableFrom(parameter) && parameter.isInstance(cause);
        offered[i] = here ? cause : receiverOrZero(parameter, receiver);
        carries |= here;
      }
      Object made =
          carries ? Makers.makeFromAny(List.of(maker), Collections.singletonList(offered)) : null;
      if (made != null && Reflection.get(made, errorGetter) != null) {
        return made;
      }
    }
    String verdict = signs.verdict() == null ? "" : String.join(".", signs.verdict().getters());
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().equals(errorGetter)) {
            return cause;
          }
          if (method.getName().equals(verdict)) {
            return !signs.successIs();
          }
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "failed: " + cause;
            default ->
                method.getReturnType() == boolean.class
                        && ValueSigns.FAILURE_TESTS.contains(method.getName())
                    ? true
                    : receiverOrZero(method.getReturnType(), receiver);
          };
        });
  }

  /** A type of the JDK's, such as Object, says nothing about what belongs there. */
  private static @Nullable Object receiverOrZero(Class<?> type, @Nullable Object receiver) {
    return type.isInstance(receiver) && !type.getName().startsWith("java.")
        ? receiver
        : Reflection.zeroOf(type);
  }
}
