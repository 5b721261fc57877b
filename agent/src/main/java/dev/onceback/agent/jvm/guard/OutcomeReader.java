package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.Member;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.ValueSelection;
import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.internal.finding.ExceptionText;
import dev.onceback.internal.shape.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Reads what one channel's arguments mean. Nothing here is on the path of a usual guarded call. */
final class OutcomeReader {
  private final Channel channel;
  private final Rule.Description description;
  private final ValueSelection values;
  private final boolean valueComesEarlier;

  /** Whether the value's getter stands for the error's too, as a future's {@code get} does. */
  private final boolean throwsOnFailure;

  private final List<Integer> closeable;

  /** Whether cancelling an overload could make a decorator drop a result that must be closed. */
  private final boolean announces;

  /** The getter from an argument to its value, if the shape has one; results are kept unopened. */
  private final @Nullable String valueGetter;

  OutcomeReader(Shape shape, Channel channel, Rule rule) {
    this.channel = channel;
    this.description = rule.description();
    this.values = rule.overloads().values();
    Operand error = channel.error();
    Operand value = channel.values().isEmpty() ? null : channel.values().get(0);
    this.throwsOnFailure =
        error != null
            && value != null
            && error.getter() != null
            && error.getter().equals(value.getter())
            && error.position() == value.position();
    this.valueComesEarlier = shape.has(Role.ITEM);
    this.closeable = channel.closeable();
    this.announces =
        !closeable.isEmpty()
            && !valueComesEarlier
            && description.describesClosing()
            && (description.cancel() == null
                || description.cancel().handle() != Cancel.Handle.NONE);
    this.valueGetter = channel.values().isEmpty() ? null : channel.values().get(0).getter();
  }

  boolean canWait() {
    return !channel.returnsValue();
  }

  Role role() {
    return channel.role();
  }

  /** Whether what must be closed is inside an argument, rather than the argument itself. */
  boolean wrapsResources() {
    return valueGetter != null || description.describesClosing();
  }

  /** Whether the future can be given the arguments as they are. */
  boolean isDirect() {
    Operand error = channel.error();
    boolean plainError =
        channel.role() == Role.SUCCESS
            || (channel.role() == Role.EITHER
                && channel.status() == null
                && error != null
                && error.getter() == null
                && description.error() == null);
    boolean dropsResource =
        closeable.size() > 1
            || (closeable.size() == 1 && closeable.get(0) != channel.values().get(0).position());
    return plainError
        && !dropsResource
        && valueGetter == null
        && !valueComesEarlier
        && values.container() == ValueSelection.Container.NONE;
  }

  /**
   * The failure that the arguments report, or null for a success. A failure is never null.
   *
   * @param adapter the adapter's class if the exception is for its future; null if it is for the
   *     record, which must not show the arguments
   */
  @Nullable Throwable error(@Nullable Object[] arguments, @Nullable Class<?> adapter) {
    Role role = channel.role();
    if (role == Role.CANCELLED) {
      return new CancellationException("The call was cancelled.");
    }
    if (!role.mayFail()) {
      return null;
    }
    try {
      if (channel.verdict() != null
          && Objects.equals(read(channel.verdict(), arguments), channel.successIs())) {
        return null;
      }
      Object error = channel.error() == null ? null : read(channel.error(), arguments);
      if (throwsOnFailure) {
        return null;
      }
      if (error instanceof Throwable thrown) {
        return thrown;
      }
      Object status = channel.status() == null ? null : read(channel.status(), arguments);
      if (status != null
          && (role == Role.FAILURE || !description.okCodes().contains(codeOf(status)))) {
        return statusError(status, arguments, adapter);
      }
      boolean failed =
          role == Role.FAILURE
              || error != null
              || (channel.verdict() != null && arguments[channel.verdict().position()] != null);
      return !failed
          ? null
          : new IllegalStateException(
              channel.name()
                  + " reported a failure without an exception"
                  + (adapter != null && arguments.length > 0
                      ? ": " + Arrays.toString(arguments)
                      : "."));
    } catch (ReflectiveOperationException e) {
      return Reflection.causeOf(e);
    }
  }

  private static String codeOf(Object status) {
    return status instanceof Enum<?> constant ? constant.name() : status.toString();
  }

  /** The rule's factory is given the status and as many of the following arguments as it takes. */
  private Throwable statusError(
      Object status, @Nullable Object[] arguments, @Nullable Class<?> adapter)
      throws ReflectiveOperationException {
    Member factory = description.exception();
    Operand where = Objects.requireNonNull(channel.status());
    if (factory != null && adapter != null) {
      @Nullable Object[] offered =
          Arrays.copyOfRange(arguments, where.position(), arguments.length);
      offered[0] = status;
      Object made = Reflection.make(Reflection.load(factory, adapter), factory.method(), offered);
      if (made instanceof Throwable thrown) {
        return thrown;
      }
    }
    return new IllegalStateException(
        channel.name() + " reported the status " + codeOf(status) + ".");
  }

  /** The value of the future, in the container that the rule asks for. */
  @Nullable Object value(@Nullable Object[] arguments) throws ReflectiveOperationException {
    List<Operand> operands = channel.values();
    if (values.container() == ValueSelection.Container.NONE) {
      return operands.isEmpty() ? null : read(operands.get(0), arguments);
    }
    List<@Nullable Object> all = new ArrayList<>();
    for (Operand operand : operands) {
      Object value = read(operand, arguments);
      if (channel.varargs()
          && operand.position() == arguments.length - 1
          && value instanceof Object[] spread) {
        all.addAll(Arrays.asList(spread));
      } else {
        all.add(value);
      }
    }
    if (values.container() == ValueSelection.Container.LIST) {
      return Collections.unmodifiableList(all.subList(0, Math.min(all.size(), values.count())));
    }
    Map<String, @Nullable Object> named = new LinkedHashMap<>();
    for (String name : values.names()) {
      named.put(name, named.size() < all.size() ? all.get(named.size()) : null);
    }
    return Collections.unmodifiableMap(named);
  }

  /** The arguments that might have to be closed: none, one, or an array of several. */
  @Nullable Object results(@Nullable Object[] arguments) {
    if (closeable.size() == 1) {
      Object result = arguments[closeable.get(0)];
      return wrapsResources() || result instanceof AutoCloseable ? result : null;
    }
    @Nullable Object[] results = closeable.size() == 0 ? null : new Object[closeable.size()];
    for (int i = 0; results != null && i < results.length; i++) {
      results[i] = arguments[closeable.get(i)];
    }
    return results;
  }

  /** The things to close in what {@link #results} gave. */
  List<@Nullable Object> resourcesIn(@Nullable Object results) {
    List<@Nullable Object> resources = new ArrayList<>();
    for (Object result : results instanceof Object[] several ? several : new Object[] {results}) {
      resources.addAll(
          ResourceFinder.resourcesIn(Reflection.getIfAble(result, valueGetter), description));
    }
    return resources;
  }

  /** A guarded callback is about to get these arguments. Tells the overload that it stands for. */
  void announce(Object callback, @Nullable Object @Nullable [] arguments) {
    OverloadCall overload = announces ? OverloadFinder.behind(callback) : null;
    if (overload != null && arguments != null) {
      overload.expect(description, resourcesIn(results(arguments)));
    }
  }

  /** Like {@code onFailure(okhttp3.RealCall, java.io.IOException: timeout)}. */
  String describe(@Nullable Object[] arguments) {
    StringJoiner text = new StringJoiner(", ", channel.name() + "(", ")");
    boolean showsError = false;
    for (Object argument : arguments) {
      showsError |= argument instanceof Throwable;
      text.add(
          argument instanceof Throwable thrown
              ? ExceptionText.summary(thrown)
              : argument == null ? "null" : argument.getClass().getTypeName());
    }
    Throwable error = showsError || channel.role() != Role.EITHER ? null : error(arguments, null);
    return error == null ? text.toString() : text + ", a failure: " + ExceptionText.summary(error);
  }

  private static @Nullable Object read(Operand operand, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    Object argument = arguments[operand.position()];
    return argument == null || operand.getter() == null
        ? argument
        : Reflection.get(argument, operand.getter());
  }
}
