package dev.onceback.internal.outcome;

import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.ValueSelection;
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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what one channel's arguments mean. Nothing here is on the path of a usual guarded call. */
public final class OutcomeReader {
  private final Channel channel;
  private final Conventions conventions;
  private final ValueSelection values;
  private final FailureReader failures;
  private final boolean valueComesEarlier;
  private final List<Integer> closeable;

  /** The getters from an argument to its value, if the shape has any; results are kept unopened. */
  private final List<String> valueGetters;

  public OutcomeReader(Shape shape, Channel channel, Conventions conventions) {
    this.channel = channel;
    this.conventions = conventions;
    this.values = shape.values();
    this.failures = new FailureReader(channel, conventions);
    this.valueComesEarlier = shape.has(Role.ITEM);
    this.closeable = channel.closeable();
    this.valueGetters = channel.values().isEmpty() ? List.of() : channel.values().get(0).getters();
  }

  public Channel channel() {
    return channel;
  }

  public Conventions conventions() {
    return conventions;
  }

  public Role role() {
    return channel.role();
  }

  /** Whether what must be closed is inside an argument, rather than the argument itself. */
  public boolean wrapsResources() {
    return !valueGetters.isEmpty() || conventions.describesClosing();
  }

  /** Whether a decorator could drop a result that the rule says must be closed. */
  public boolean bringsDescribedResources() {
    return !closeable.isEmpty() && !valueComesEarlier && conventions.describesClosing();
  }

  /** The position of a parameter that is declared as the exception, or -1. */
  public int exceptionPosition() {
    Operand error = channel.signs().error();
    boolean plain = error != null && error.isWhole() && channel.signs().takesException();
    return plain ? Objects.requireNonNull(error).position() : -1;
  }

  /** Whether the future can be given the arguments as they are. */
  public boolean isDirect() {
    FailureSigns signs = channel.signs();
    boolean plainError =
        (channel.role() == Role.SUCCESS || channel.role() == Role.EITHER)
            && (signs.error() == null || exceptionPosition() >= 0)
            && signs.throwing() == null
            && signs.verdict() == null
            && signs.status() == null
            && signs.required() == null
            && signs.probed().isEmpty();
    boolean dropsResource =
        closeable.size() > 1
            || (closeable.size() == 1 && closeable.get(0) != channel.values().get(0).position());
    return plainError
        && !dropsResource
        && valueGetters.isEmpty()
        && !valueComesEarlier
        && values.container() == ValueSelection.Container.NONE;
  }

  /** Whether the arguments are a failure on their face, so that no getter need be called. */
  public boolean isPlainFailure(@Nullable Object[] arguments) {
    int exception = exceptionPosition();
    return channel.role() == Role.FAILURE
        || channel.role() == Role.CANCELLED
        || (exception >= 0 && arguments[exception] != null);
  }

  /** The failure that the arguments report, in words that are fit for the record; or null. */
  public @Nullable Throwable errorForRecord(@Nullable Object[] arguments) {
    return failures.forRecord(arguments);
  }

  /**
   * The failure that the arguments report, with all that the library said of it; or null.
   *
   * @param adapter a class whose loader sees the library
   * @param isLibrarys whether a value's class is the library's, and so may speak for it
   */
  public @Nullable Throwable errorForFuture(
      @Nullable Object[] arguments, Class<?> adapter, Predicate<Class<?>> isLibrarys) {
    return failures.forFuture(arguments, adapter, isLibrarys);
  }

  /** Whether the rule's {@code partial} holds for a call with these arguments of the method's. */
  public boolean isPartial(@Nullable Object[] methodArguments, Class<?> adapter) {
    Expression partial = conventions.partial();
    try {
      return partial != null
          && Boolean.TRUE.equals(
              new ExpressionEvaluator(null, null, methodArguments, adapter).valueOf(partial));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
      return false; // So the failure stands.
    }
  }

  /** Whether the first value is there. */
  public boolean bringsValue(@Nullable Object[] arguments) {
    return !channel.values().isEmpty()
        && Reflection.getIfAble(arguments[channel.values().get(0).position()], valueGetters)
            != null;
  }

  /** The value of the future, in the container that the rule asks for. */
  public @Nullable Object value(@Nullable Object[] arguments) throws ReflectiveOperationException {
    List<Operand> operands = channel.values();
    if (values.container() == ValueSelection.Container.NONE) {
      return operands.isEmpty() ? null : FailureReader.read(operands.get(0), arguments);
    }
    List<@Nullable Object> all = new ArrayList<>();
    for (Operand operand : operands) {
      Object value = FailureReader.read(operand, arguments);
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
  public @Nullable Object results(@Nullable Object[] arguments) {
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
  public List<@Nullable Object> resourcesIn(@Nullable Object results) {
    List<@Nullable Object> resources = new ArrayList<>();
    for (Object result : results instanceof Object[] several ? several : new Object[] {results}) {
      resources.addAll(
          ResourceFinder.resourcesIn(Reflection.getIfAble(result, valueGetters), conventions));
    }
    return resources;
  }

  /** Like {@code onFailure(okhttp3.RealCall, java.io.IOException: timeout)}. */
  public String describe(@Nullable Object[] arguments) {
    StringJoiner text = new StringJoiner(", ", channel.name() + "(", ")");
    boolean showsError = false;
    for (Object argument : arguments) {
      showsError |= argument instanceof Throwable;
      text.add(
          argument instanceof Throwable thrown
              ? ExceptionText.summary(thrown)
              : argument == null ? "null" : argument.getClass().getTypeName());
    }
    Throwable error =
        showsError || channel.role() != Role.EITHER ? null : errorForRecord(arguments);
    return error == null ? text.toString() : text + ", a failure: " + ExceptionText.summary(error);
  }
}
