package dev.onceback;

import dev.onceback.internal.shape.MethodView;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.ShapeReader;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Implements a library's callback interface on top of a {@link Callback}. */
final class CallbackAdapter {
  private record LoadedMethod(Method method, TypeScope scope) implements MethodView {
    @Override
    public String name() {
      return method.getName();
    }

    @Override
    public boolean isAbstract() {
      return !method.isDefault();
    }

    /** A bridge must not be overridden either. */
    @Override
    public boolean isFinal() {
      return method.isBridge();
    }

    @Override
    public boolean isVoid() {
      return method.getReturnType().equals(void.class);
    }

    @Override
    public int arity() {
      return method.getParameterCount();
    }

    @Override
    public String typeName(int position) {
      return method.getGenericParameterTypes()[position].getTypeName();
    }

    @Override
    public boolean isThrowable(int position, boolean declared) {
      return Throwable.class.isAssignableFrom(
          declared
              ? method.getParameterTypes()[position]
              : scope.parametersOf(method).get(position));
    }
  }

  /** What one of the interface's methods means, and where its error is, or -1. */
  private record Meaning(Role role, int errorPosition) {}

  private final Class<?> type;
  private final TypeScope scope;
  private final Method success;
  private final List<Integer> valuePositions;
  private final Map<Method, Meaning> meanings = new HashMap<>();
  private final Map<Method, Proxies.Body> inherited = new HashMap<>();

  /** Reads an interface, or throws IllegalArgumentException to say why it is no callback. */
  static CallbackAdapter of(Class<?> type, TypeScope scope) {
    Proxies.requireInterface(type);
    return new CallbackAdapter(type, scope);
  }

  private CallbackAdapter(Class<?> type, TypeScope scope) {
    this.type = type;
    this.scope = scope;
    List<Method> methods = Proxies.methodsOf(type);
    List<Part<LoadedMethod>> parts = read(methods);
    for (Part<LoadedMethod> part : parts) {
      meanings.put(part.method().method(), new Meaning(part.role(), part.errorPosition()));
    }
    for (Method method : methods) {
      if (!meanings.containsKey(method)) {
        inherited.put(method, Proxies.inherited(method));
      }
    }
    Part<LoadedMethod> first = parts.get(0);
    success = first.method().method();
    valuePositions = first.valuePositions(parts, List.of(first.errorPosition()));
    if (parts.size() == 1 && first.role() == Role.SUCCESS && ownVariablesIn(success) > 1) {
      throw refusal("without its type arguments, any parameter could be the error");
    }
  }

  private List<Part<LoadedMethod>> read(List<Method> methods) {
    List<LoadedMethod> views = methods.stream().map(each -> new LoadedMethod(each, scope)).toList();
    for (LoadedMethod method : views) {
      if (method.isAbstract() && !method.isVoid()) {
        throw refusal(method.name() + " returns a value");
      }
    }
    try {
      return ShapeReader.readKnownCallback(views);
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
  }

  /** How many parameters are type variables that nothing has given an argument. */
  private long ownVariablesIn(Method method) {
    List<Type> variables = List.of(type.getTypeParameters());
    return Arrays.stream(method.getGenericParameterTypes())
        .map(scope::resolve)
        .filter(variables::contains)
        .count();
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(
        type.getName() + " cannot be read as a callback: " + reason);
  }

  void requireEnoughFor(Values<?> values) {
    if (values.needed() > valuePositions.size()) {
      throw new IllegalArgumentException(
          values.needed()
              + " values are asked for, but "
              + type.getName()
              + " gives "
              + valuePositions.size());
    }
  }

  /** The type of the first value, in {@link #scope}; {@code Void} if there is none. */
  Type firstValueType() {
    return valuePositions.isEmpty()
        ? Void.class
        : success.getGenericParameterTypes()[valuePositions.get(0)];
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
    List<@Nullable Object> given = new ArrayList<>(valuePositions.size());
    for (int position : valuePositions) {
      given.add(arguments[position]);
    }
    done.complete(null, values.pick(given));
  }

  private @Nullable Throwable errorOf(Method method, @Nullable Object[] arguments) {
    Meaning meaning = Objects.requireNonNull(meanings.get(method));
    Throwable given =
        meaning.errorPosition() < 0 ? null : (Throwable) arguments[meaning.errorPosition()];
    return switch (meaning.role()) {
      case CANCELLED -> new CancellationException(nameOf(method) + " was called");
      case FAILURE -> Failures.neverNull(given, nameOf(method));
      default -> given;
    };
  }

  private String nameOf(Method method) {
    return type.getName() + "#" + method.getName();
  }
}
