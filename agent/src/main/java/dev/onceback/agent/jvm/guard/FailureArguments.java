package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Expression;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.system.Log;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Makes up the arguments with which a library would report a failure, for a timeout or a throw. */
final class FailureArguments {
  private final Channel channel;
  private final Rule.Description description;
  private final Class<?> callbackClass;

  FailureArguments(Channel channel, Rule.Description description, Class<?> callbackClass) {
    this.channel = channel;
    this.description = description;
    this.callbackClass = callbackClass;
  }

  /** Returns null if this channel cannot carry the error. */
  @Nullable Object @Nullable [] make(
      Throwable cause, @Nullable Object receiver, @Nullable Object[] echoes) {
    try {
      Object described = describedValue(cause, receiver, echoes);
      Throwable error = described instanceof Throwable inItsPlace ? inItsPlace : cause;
      int place = described instanceof Throwable ? -1 : placeFor(described);
      @Nullable Object[] arguments = new Object[channel.parameters().size()];
      for (int i = 0; i < arguments.length; i++) {
        int echo = channel.echoes().get(i);
        boolean message =
            channel.role() == Role.FAILURE && channel.error() == null && typeAt(i) == String.class;
        arguments[i] =
            echo == Channel.NOTHING
                ? (message ? error.toString() : Reflection.zeroOf(typeAt(i)))
                : echo == Channel.RECEIVER ? receiver : echoes[echo];
      }
      if (place >= 0) {
        arguments[place] = described;
      }
      Operand where = channel.error();
      Operand status = channel.status();
      if (status != null && status.getter() == null && description.failCode() != null) {
        arguments[status.position()] = codeFor(typeAt(status.position()), description.failCode());
      } else if (where == null) {
        return channel.role() == Role.FAILURE && conveys(error, arguments) ? arguments : null;
      }
      if (where != null && where.position() != place) {
        Class<?> type = typeAt(where.position());
        arguments[where.position()] =
            where.getter() == null
                ? fitted(error, type)
                : failedOutcome(type, where.getter(), error, receiver);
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
    Operand status = channel.status();
    for (int i = 0; value != null && i < channel.parameters().size(); i++) {
      if (channel.echoes().get(i) == Channel.NOTHING
          && (status == null || status.position() != i || status.getter() != null)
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
    for (Object[] offered :
        List.of(
            new Object[] {error.toString(), error},
            new Object[] {error},
            new Object[] {error.toString()},
            new Object[0])) {
      for (Constructor<?> constructor : type.getDeclaredConstructors()) {
        if (constructor.getParameterCount() == offered.length
            && Reflection.accepts(constructor, offered)
            && constructor.trySetAccessible()) {
          Throwable wrapper = (Throwable) constructor.newInstance(offered);
          return wrapper.getCause() == null ? wrapper.initCause(error) : wrapper;
        }
      }
    }
    throw new NoSuchMethodException(type.getName());
  }

  /**
   * An outcome object: from the type's own factory or constructor if it has one, else a proxy.
   * Where it has a place for the method's receiver, as a result may have for its request, it gets
   * that.
   */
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
      Object made = carries ? Reflection.tryToMake(maker, offered) : null;
      if (made != null && Reflection.get(made, errorGetter) != null) {
        return made;
      }
    }
    String verdict = channel.verdict() == null ? "" : channel.verdict().getter();
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().equals(errorGetter)) {
            return cause;
          }
          if (method.getName().equals(verdict)) {
            return !channel.successIs();
          }
          if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "failed: " + cause;
            default ->
                method.getReturnType() == boolean.class && Shape.isFailureTest(method.getName())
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
