package dev.onceback.internal.outcome;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.CallFailedException;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.ValueSigns;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads from one channel's arguments whether the call failed, and with what. */
final class FailureReader {
  private static final String UNEXPLAINED = "a failure without an exception";

  private final Channel channel;
  private final Conventions conventions;

  /**
   * A failure that came without an exception.
   *
   * @param what the end of a sentence that starts with the callback's method
   * @param reply the argument that told of it
   * @param detail what has most to say, such as the part of the reply that holds the status
   */
  private record Refusal(
      String what, @Nullable Object status, @Nullable Object reply, @Nullable Object detail) {}

  FailureReader(Channel channel, Conventions conventions) {
    this.channel = channel;
    this.conventions = conventions;
  }

  /**
   * The failure for the record, or null for a success. Its message shows none of the arguments but
   * a status, and no value's actual class is asked.
   */
  @Nullable Throwable forRecord(@Nullable Object[] arguments) {
    try {
      if (isUnfinished(argumentOf(channel.signs().throwing(), arguments))) {
        return null;
      }
      Object failure = find(channel.signs(), channel.role(), arguments);
      return failure instanceof Refusal refusal
          ? new IllegalStateException(channel.name() + " reported " + refusal.what + ".")
          : (Throwable) failure;
    } catch (ReflectiveOperationException e) {
      return Reflection.causeOf(e);
    }
  }

  /**
   * The failure for a future, or null for a success.
   *
   * @param adapter a class whose loader sees the library
   * @param isLibrarys whether a value's class is the library's, and so may speak for it
   */
  @Nullable Throwable forFuture(
      @Nullable Object[] arguments, Class<?> adapter, Predicate<Class<?>> isLibrarys) {
    try {
      Object failure = find(channel.signs(), channel.role(), arguments);
      for (int position : channel.signs().probed()) {
        failure = failure != null ? failure : probe(position, arguments, isLibrarys);
      }
      return failure instanceof Refusal refusal
          ? exceptionFor(refusal, arguments, adapter)
          : (Throwable) failure;
    } catch (ReflectiveOperationException e) {
      return Reflection.causeOf(e);
    }
  }

  /** Judges an argument whose declared type said nothing. Returns what {@link #find} does. */
  private @Nullable Object probe(
      int position, @Nullable Object[] arguments, Predicate<Class<?>> isLibrarys)
      throws ReflectiveOperationException {
    Object argument = arguments[position];
    if (argument instanceof Throwable
        && channel.signs().areKnown()
        && !isValue(argument, arguments)) {
      return argument;
    }
    Operand at = new Operand(position);
    if (argument instanceof Integer number && channel.parameters().get(position).equals("I")) {
      Operand value = channel.values().isEmpty() ? null : channel.values().get(0);
      boolean answered = number >= 0 && read(value, arguments) != null;
      return answered
          ? null
          : find(FailureSigns.NONE.withStatus(at, List.of("0")), Role.EITHER, arguments);
    }
    if (argument == null || !isLibrarys.test(argument.getClass())) {
      return null;
    }
    ValueSigns signs = LoadedType.signsOf(argument.getClass());
    Object failure =
        signs == null ? null : find(FailureSigns.of(at, signs), Role.EITHER, arguments);
    boolean undecided = failure == null && (signs == null || signs.verdict() == null);
    return undecided && LoadedType.isFailedAnswer(argument.getClass())
        ? new Refusal("an error", null, argument, argument)
        : failure;
  }

  /** Returns the library's exception, a {@link Refusal}, or null for a success. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object find(FailureSigns signs, Role role, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    if (role == Role.CANCELLED) {
      return new CancellationException("The call was cancelled.");
    }
    Operand verdictAt = signs.verdict();
    Object verdict = read(verdictAt, arguments);
    Operand errorAt = signs.error();
    if (errorAt != null
        && verdictAt != null
        && errorAt.position() == verdictAt.position()
        && Objects.equals(verdict, signs.successIs())) {
      errorAt = null;
    }
    Object error = presentPart(read(errorAt, arguments));
    if (error instanceof Throwable) {
      return error;
    }
    read(signs.throwing(), arguments);
    Object status = read(signs.status(), arguments);
    if (status != null && (role == Role.FAILURE || !isOk(status, signs.ok()))) {
      Object reply = argumentOf(signs.status(), arguments);
      Object detail =
          error != null
              ? error
              : reply != status
                  ? holderOf(signs.status(), arguments)
                  : firstObject(arguments, status);
      String what =
          status instanceof Boolean && reply != status
              ? "that " + signs.status() + " is " + status
              : "the status " + codeOf(status);
      return new Refusal(what, status, reply != status ? reply : detail, detail);
    }
    if (error != null) {
      return new Refusal("an error", null, argumentOf(errorAt, arguments), error);
    }
    if (verdict != null && !verdict.equals(signs.successIs())) {
      return new Refusal(
          UNEXPLAINED, null, argumentOf(verdictAt, arguments), holderOf(verdictAt, arguments));
    }
    if (role == Role.FAILURE) {
      Object code = firstCode(arguments);
      Object reply = firstObject(arguments, code);
      return new Refusal(
          code == null ? UNEXPLAINED : "the status " + codeOf(code), code, reply, reply);
    }
    if (signs.required() != null && read(signs.required(), arguments) == null) {
      Object reply = argumentOf(signs.required(), arguments);
      return new Refusal("no result (" + signs.required() + " is null)", null, reply, reply);
    }
    return null;
  }

  /** The first of a failure method's arguments that could be its code. */
  private @Nullable Object firstCode(@Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (channel.echoes().get(i) == Channel.NOTHING
          && (argument instanceof Integer
              || argument instanceof Short
              || argument instanceof Enum)) {
        return argument;
      }
    }
    return null;
  }

  /** Its getter would wait, perhaps for the very thread that is calling back. */
  private static boolean isUnfinished(@Nullable Object future) {
    return Boolean.FALSE.equals(Reflection.getIfAble(future, List.of("isDone")));
  }

  /** An empty error is none. */
  private static @Nullable Object presentPart(@Nullable Object error) {
    Object inner = error instanceof Optional<?> optional ? optional.orElse(null) : error;
    boolean empty =
        Boolean.FALSE.equals(inner)
            || (inner instanceof CharSequence text && text.isEmpty())
            || (inner instanceof Collection<?> all && all.isEmpty())
            || (inner instanceof Map<?, ?> map && map.isEmpty())
            || (inner instanceof Object[] array && array.length == 0);
    return empty ? null : inner;
  }

  /**
   * The first argument that the caller did not give, and that is no number or flag. The future's
   * value comes last, since any other is likelier to be about the failure.
   */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object firstObject(@Nullable Object[] arguments, @Nullable Object except) {
    Object value = null;
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (argument != null
          && argument != except
          && channel.echoes().get(i) == Channel.NOTHING
          && !(argument instanceof Number || argument instanceof Boolean)) {
        if (!isValue(argument, arguments)) {
          return argument;
        }
        value = argument;
      }
    }
    return value;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isValue(@Nullable Object thing, @Nullable Object[] arguments) {
    return !channel.values().isEmpty() && argumentOf(channel.values().get(0), arguments) == thing;
  }

  private static boolean isOk(Object status, List<String> ok) {
    if (ok.contains(codeOf(status))
        || (status instanceof Number number
            && ok.contains(FailureSigns.NOT_NEGATIVE)
            && number.longValue() >= 0)) {
      return true;
    }
    if (status.getClass().getName().startsWith("java.")) {
      return false;
    }
    for (String code : ok) {
      if (code.equals(status.toString()) || status.equals(constantOf(status.getClass(), code))) {
        return true;
      }
    }
    return false;
  }

  /** A class that is no enum may still keep its values in static fields. */
  private static @Nullable Object constantOf(Class<?> type, String name) {
    try {
      Field field = type.getField(name);
      return Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()
          ? field.get(null)
          : null;
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  private static String codeOf(Object status) {
    return status instanceof Enum<?> constant ? constant.name() : status.toString();
  }

  private Throwable exceptionFor(Refusal refusal, @Nullable Object[] arguments, Class<?> adapter)
      throws ReflectiveOperationException {
    if (byRulesFactory(refusal, arguments, adapter) instanceof Throwable made) {
      return made;
    }
    Object status = refusal.status instanceof CharSequence ? null : refusal.status;
    ErrorText said = new ErrorText(refusal.detail, refusal.reply, status);
    Throwable failure =
        new CallFailedException(
            channel.name() + " reported " + refusal.what + ending(said, refusal, arguments),
            refusal.status != null ? refusal.status : statusIn(refusal.reply),
            refusal.reply,
            Arrays.asList(arguments));
    return said.cause() == null ? failure : failure.initCause(said.cause());
  }

  /**
   * A string in the value's place may be an error's text or a real value, and is called neither.
   */
  private String ending(ErrorText said, Refusal refusal, @Nullable Object[] arguments) {
    if (said.text() == null) {
      return ".";
    }
    if (refusal.detail instanceof CharSequence && isValue(refusal.detail, arguments)) {
      return ", with \"" + said.text() + "\".";
    }
    Set<String> texts = new LinkedHashSet<>(List.of(said.text()));
    for (int i = 0; channel.role() == Role.FAILURE && i < arguments.length; i++) {
      if (arguments[i] instanceof CharSequence text && channel.echoes().get(i) == Channel.NOTHING) {
        texts.add(Objects.requireNonNullElse(new ErrorText(text).text(), said.text()));
      }
    }
    return ": " + String.join(", ", texts);
  }

  /** A code that is known to belong to a failure, though it could not have proved one. */
  private static @Nullable Object statusIn(@Nullable Object reply) {
    for (String getter :
        words("getStatusCode getErrorCode getCode getStatus statusCode code status")) {
      Object code = Reflection.getIfAble(reply, List.of(getter));
      if (code != null) {
        return code;
      }
    }
    return null;
  }

  /** The rule's factory is given the status and as many of the following arguments as it takes. */
  private @Nullable Object byRulesFactory(
      Refusal refusal, @Nullable Object[] arguments, Class<?> adapter)
      throws ReflectiveOperationException {
    Member factory = conventions.exception();
    Operand where = channel.signs().status();
    if (factory == null || where == null || refusal.status == null) {
      return null;
    }
    List<@Nullable Object[]> offers = new ArrayList<>();
    for (int end = arguments.length; end > where.position(); end--) {
      @Nullable Object[] offer = Arrays.copyOfRange(arguments, where.position(), end);
      offer[0] = refusal.status;
      offers.add(offer);
    }
    Class<?> type = Reflection.load(factory, adapter);
    return Makers.makeFromAny(Makers.named(type, factory.method(), true), offers);
  }

  private static @Nullable Object argumentOf(
      @Nullable Operand operand, @Nullable Object[] arguments) {
    return operand == null ? null : arguments[operand.position()];
  }

  /** What the operand's last getter is called on. */
  private static @Nullable Object holderOf(
      @Nullable Operand operand, @Nullable Object[] arguments) {
    List<String> getters = operand == null ? List.of() : operand.getters();
    return Reflection.getIfAble(
        argumentOf(operand, arguments), getters.subList(0, Math.max(getters.size() - 1, 0)));
  }

  static @Nullable Object read(@Nullable Operand operand, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    return operand == null
        ? null
        : Reflection.get(arguments[operand.position()], operand.getters());
  }
}
