package dev.onceback;

import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a callback interface takes its error and its values. */
final class CallbackShape {
  private static final int ABSENT = -1;

  private final Class<?> type;
  private final TypeScope scope;
  private final Method success;

  /** The success method's own error parameter, where null means success. */
  private final int errorIndex;

  private final List<Integer> valueIndexes;

  /** Each method that always means failure, with its error parameter; a cancellation has none. */
  private final Map<Method, Integer> failures = new HashMap<>();

  private final Map<Method, Proxies.Body> inherited = new HashMap<>();

  /** Reads an interface, or throws IllegalArgumentException to say why it is no callback. */
  static CallbackShape of(Class<?> type, TypeScope scope) {
    Proxies.requireInterface(type);
    return new CallbackShape(type, scope);
  }

  private CallbackShape(Class<?> type, TypeScope scope) {
    this.type = type;
    this.scope = scope;
    List<Method> methods = Proxies.methodsOf(type);
    List<Method> required = methods.stream().filter(method -> !method.isDefault()).toList();
    for (Method method : required) {
      if (!isVoid(method)) {
        throw refusal(method.getName() + " returns a value");
      }
    }
    // In Callback<IOException> the declared Throwable is the error, and the argument is a value.
    boolean declared = required.stream().anyMatch(method -> errorIn(method, true) != ABSENT);
    success = successAmong(required, declared);
    errorIndex = errorIn(success, declared);
    boolean hearsErrors = required.stream().anyMatch(method -> errorIn(method, declared) != ABSENT);
    for (Method method : methods) {
      if (method.isDefault() && !isOptionalFailure(method, hearsErrors)) {
        inherited.put(method, Proxies.inherited(method));
      } else if (!method.equals(success)) {
        failures.put(method, errorIn(method, declared));
      }
    }
    valueIndexes = findValues();
    if (!hearsErrors && failures.isEmpty() && ownVariablesIn(success) > 1) {
      throw refusal("without its type arguments, any parameter could be the error");
    }
  }

  private Method successAmong(List<Method> required, boolean declared) {
    List<Method> candidates = new ArrayList<>(required);
    if (candidates.size() > 1) {
      candidates.removeIf(CallbackShape::isCancellation);
    }
    if (candidates.size() > 1) {
      candidates.removeIf(method -> errorIn(method, declared) != ABSENT);
    }
    if (candidates.isEmpty()) {
      throw refusal("it has no abstract method for success");
    }
    if (candidates.size() > 1) {
      throw refusal(
          "any of " + candidates.stream().map(Method::getName).toList() + " could mean success");
    }
    return candidates.get(0);
  }

  /** A default method is left alone, unless it is the only way to hear of a failure. */
  private boolean isOptionalFailure(Method method, boolean hearsErrors) {
    return !hearsErrors && isVoid(method) && !method.isBridge() && errorIn(method, true) != ABSENT;
  }

  private int errorIn(Method method, boolean declared) {
    List<Class<?>> parameters =
        declared ? List.of(method.getParameterTypes()) : scope.parametersOf(method);
    return IntStream.range(0, parameters.size())
        .filter(i -> Throwable.class.isAssignableFrom(parameters.get(i)))
        .findFirst()
        .orElse(ABSENT);
  }

  private List<Integer> findValues() {
    List<Integer> all =
        IntStream.range(0, success.getParameterCount())
            .filter(i -> i != errorIndex)
            .boxed()
            .toList();
    List<Integer> own = all.stream().filter(i -> !isContext(i)).toList();
    return own.isEmpty() ? all : own;
  }

  /** Whether a failure is given this parameter too, as it is an attachment or the request. */
  private boolean isContext(int index) {
    Type parameter = success.getGenericParameterTypes()[index];
    return failures.keySet().stream()
        .map(Method::getGenericParameterTypes)
        .anyMatch(others -> index < others.length && others[index].equals(parameter));
  }

  /** How many parameters are type variables that nothing has given an argument. */
  private long ownVariablesIn(Method method) {
    List<Type> variables = List.of(type.getTypeParameters());
    return Arrays.stream(method.getGenericParameterTypes())
        .map(scope::resolve)
        .filter(variables::contains)
        .count();
  }

  private static boolean isVoid(Method method) {
    return method.getReturnType().equals(void.class);
  }

  private static boolean isCancellation(Method method) {
    return method.getParameterCount() == 0
        && method.getName().toLowerCase(Locale.ROOT).contains("cancel");
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(
        type.getName() + " cannot be read as a callback: " + reason);
  }

  void requireEnoughFor(Values<?> values) {
    if (values.needed() > valueIndexes.size()) {
      throw new IllegalArgumentException(
          values.needed()
              + " values are asked for, but "
              + type.getName()
              + " gives "
              + valueIndexes.size());
    }
  }

  /** The type of the first value, in {@link #scope}; {@code Void} if there is none. */
  Type firstValueType() {
    return valueIndexes.isEmpty()
        ? Void.class
        : success.getGenericParameterTypes()[valueIndexes.get(0)];
  }

  TypeScope scope() {
    return scope;
  }

  /** An instance of the interface that completes the callback. */
  <T extends @Nullable Object> Object implement(Values<T> values, Callback<? super T> done) {
    if (type.equals(Callback.class)) {
      // No proxy, so that the method can still call Callbacks.onCancel.
      return new Relay<@Nullable Object>(
          done, (error, value) -> deliver(success, new Object[] {error, value}, values, done));
    }
    return Proxies.create(
        type,
        method ->
            inherited.getOrDefault(
                method,
                (proxy, arguments) -> {
                  deliver(method, arguments, values, done);
                  return null;
                }),
        type.getName() + " that completes a Callback");
  }

  private <T extends @Nullable Object> void deliver(
      Method method, @Nullable Object[] arguments, Values<T> values, Callback<? super T> done) {
    Throwable error = errorOf(method, arguments);
    if (error != null) {
      done.complete(error, null);
      return;
    }
    List<@Nullable Object> given = new ArrayList<>(valueIndexes.size());
    for (int index : valueIndexes) {
      given.add(arguments[index]);
    }
    done.complete(null, values.pick(given));
  }

  private @Nullable Throwable errorOf(Method method, @Nullable Object[] arguments) {
    Integer index = failures.get(method);
    if (index == null) {
      return errorIndex == ABSENT ? null : (Throwable) arguments[errorIndex];
    }
    String reporter = type.getName() + "#" + method.getName();
    return index == ABSENT
        ? new CancellationException(reporter + " was called")
        : Failures.neverNull((Throwable) arguments[index], reporter);
  }
}
