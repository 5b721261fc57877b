package dev.onceback;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The object behind a {@link Facade}. It finds the method that serves each declared one, or throws
 * IllegalArgumentException to say why none does.
 */
final class FacadeTarget {
  private final Object object;
  private final TypeScope scope;
  private final TypeScope facadeScope;

  /** By name and parameter types, so that a method and those it overrides count as one. */
  private final Map<List<Object>, Method> methods = new LinkedHashMap<>();

  FacadeTarget(Object object, TypeScope facadeScope) {
    this.object = object;
    this.scope = TypeScope.of(object.getClass());
    this.facadeScope = facadeScope;
    collect(object.getClass());
  }

  /** A hidden class's method can often be called through the supertype that declares it. */
  private void collect(Class<?> type) {
    for (Method method : type.getMethods()) {
      if (!method.isSynthetic() && !Modifier.isStatic(method.getModifiers())) {
        methods.merge(
            List.of(method.getName(), scope.parametersOf(method)),
            method,
            (lower, upper) -> lower.trySetAccessible() ? lower : upper);
      }
    }
    if (type.getSuperclass() != null) {
      collect(type.getSuperclass());
    }
    for (Class<?> supertype : type.getInterfaces()) {
      collect(supertype);
    }
  }

  Proxies.Body passThrough(Method declared) {
    List<Method> candidates = accepting(declared, 0);
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException("no public method has that name and those parameters");
    }
    Method method = best(declared, candidates);
    if (!declared.getReturnType().equals(void.class)) {
      requireFit(
          method.getGenericReturnType(), scope, facadeScope.erase(declared.getGenericReturnType()));
    }
    for (Type thrown : method.getGenericExceptionTypes()) {
      if (!mayThrow(declared, thrown)) {
        throw new IllegalArgumentException("it must declare " + thrown.getTypeName());
      }
    }
    return (proxy, arguments) -> invoke(method, arguments);
  }

  Proxies.Body convert(
      Method declared,
      @Nullable Values<?> values,
      Function<CompletableFuture<@Nullable Object>, ?> from) {
    Map<Method, Task1<@Nullable Object[], @Nullable Object>> conversions = new LinkedHashMap<>();
    List<String> reasons = new ArrayList<>();
    for (Method method : accepting(declared, 1)) {
      try {
        conversions.put(method, callingBack(declared, method, values));
      } catch (IllegalArgumentException unfit) {
        reasons.add(unfit.getMessage());
      }
    }
    Task1<@Nullable Object[], @Nullable Object> task;
    List<Method> plain = accepting(declared, 0);
    if (!conversions.isEmpty()) {
      task = requireNonNull(conversions.get(best(declared, List.copyOf(conversions.keySet()))));
    } else if (values == null && !plain.isEmpty()) {
      task = returning(declared, best(declared, plain));
    } else {
      throw new IllegalArgumentException(
          reasons.isEmpty()
              ? "no public method has that name and those parameters"
                  + (values == null ? ", with or without a callback" : " and a callback")
              : String.join("; ", reasons));
    }
    return (proxy, arguments) -> from.apply(task.apply(arguments));
  }

  /** Serves a declared method with one that takes a callback. */
  private Task1<@Nullable Object[], @Nullable Object> callingBack(
      Method declared, Method method, @Nullable Values<?> chosen) {
    Type callback = method.getGenericParameterTypes()[method.getParameterCount() - 1];
    CallbackAdapter adapter = CallbackAdapter.of(scope.erase(callback), scope.enter(callback));
    Class<?> result = resultOf(declared);
    if (chosen != null) {
      adapter.requireEnoughFor(chosen);
      requireFit(chosen.resultType(), scope, result);
    } else if (!result.equals(Void.class)) {
      requireFit(adapter.firstValueType(), adapter.scope(), result);
    }
    Values<?> values = chosen != null ? chosen : defaultValues(result);
    return (arguments, done) -> {
      @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = adapter.implement(values, done);
      if (invoke(method, all) instanceof Future<?> handle) {
        Cancellation.forward(done, handle);
      }
    };
  }

  /** Serves a declared method with one that returns its result, or a future of it. */
  private Task1<@Nullable Object[], @Nullable Object> returning(Method declared, Method method) {
    Type returned = method.getGenericReturnType();
    Class<?> result = resultOf(declared);
    Values<@Nullable Object> values = defaultValues(result);
    Class<?> future =
        Stream.of(CompletionStage.class, Future.class)
            .filter(kind ->
                kind.isAssignableFrom(scope.erase(returned)) && !kind.isAssignableFrom(result))
            .findFirst()
            .orElse(null);
    if (!result.equals(Void.class)) {
      requireFit(
          future == null ? returned : future.getTypeParameters()[0],
          future == null ? scope : scope.enter(returned),
          result);
    }
    return (arguments, done) -> {
      Callback<@Nullable Object> relay =
          new Relay<>(
              done,
              (error, value) ->
                  done.complete(error, values.pick(Collections.singletonList(value))));
      Object value = invoke(method, arguments);
      if (future == null) {
        relay.complete(null, value);
      } else if (value instanceof CompletionStage<?> stage) {
        Stages.follow(stage, relay);
      } else {
        BlockingSources.follow(
            (Future<?>) requireNonNull(value, () -> signature(method) + " returned null"), relay);
      }
    };
  }

  private static Values<@Nullable Object> defaultValues(Class<?> result) {
    return result.equals(Void.class) ? Values.NONE : Values.FIRST;
  }

  /** The class of the value in the future that a method returns. */
  private Class<?> resultOf(Method declared) {
    return declared.getGenericReturnType() instanceof ParameterizedType future
            && future.getActualTypeArguments().length == 1
        ? facadeScope.erase(future.getActualTypeArguments()[0])
        : Object.class;
  }

  private static void requireFit(Type given, TypeScope writtenIn, Class<?> wanted) {
    if (!writtenIn.fits(given, wanted)) {
      throw new IllegalArgumentException(
          "the result is "
              + writtenIn.erase(given).getTypeName()
              + ", not "
              + wanted.getTypeName());
    }
  }

  private boolean mayThrow(Method declared, Type thrown) {
    return Stream.concat(
            Stream.of(RuntimeException.class, Error.class),
            Arrays.stream(declared.getExceptionTypes()))
        .anyMatch(allowed -> scope.fits(thrown, allowed));
  }

  /** The methods of that name that take the declared arguments, and so many more. */
  private List<Method> accepting(Method declared, int more) {
    List<Class<?>> arguments = facadeScope.parametersOf(declared);
    return methods.values().stream()
        .filter(method -> method.getName().equals(declared.getName()))
        .filter(method -> method.getParameterCount() == arguments.size() + more)
        .filter(method -> takes(method, arguments))
        .toList();
  }

  private boolean takes(Method method, List<Class<?>> arguments) {
    List<Class<?>> parameters = scope.parametersOf(method);
    return IntStream.range(0, arguments.size())
        .allMatch(i -> TypeScope.assignable(arguments.get(i), parameters.get(i)));
  }

  /** The overload with exactly the declared parameters, or else the most specific. */
  private Method best(Method declared, List<Method> candidates) {
    List<Class<?>> arguments = facadeScope.parametersOf(declared);
    Function<Method, List<Class<?>>> leading =
        method -> scope.parametersOf(method).subList(0, arguments.size());
    List<Method> best =
        candidates.stream().filter(method -> leading.apply(method).equals(arguments)).toList();
    if (best.isEmpty()) {
      best =
          candidates.stream()
              .filter(method ->
                  candidates.stream().allMatch(other -> takes(other, leading.apply(method))))
              .toList();
    }
    if (best.size() != 1) {
      throw new IllegalArgumentException(
          "it could mean any of "
              + candidates.stream().map(FacadeTarget::signature).sorted().toList());
    }
    if (!best.get(0).trySetAccessible()) {
      throw new IllegalArgumentException(Proxies.inaccessible(best.get(0)));
    }
    return best.get(0);
  }

  private @Nullable Object invoke(Method method, @Nullable Object[] arguments) throws Throwable {
    try {
      return method.invoke(object, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }
}
