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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads from one channel's arguments whether the call failed, and with what. */
final class FailureReader {
  private final Channel channel;
  private final Conventions conventions;

  /**
   * A failure that came without an exception.
   *
   * @param what the end of a sentence that starts with the callback's method
   * @param reply the argument that told of it
   * @param detail the part of that which has most to say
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
        Object value = failure == null ? arguments[position] : null;
        ValueSigns signs =
            value != null && isLibrarys.test(value.getClass())
                ? LoadedType.signsOf(value.getClass())
                : null;
        if (signs != null) {
          failure = find(FailureSigns.of(new Operand(position), signs), Role.EITHER, arguments);
        }
      }
      return failure instanceof Refusal refusal
          ? exceptionFor(refusal, arguments, adapter)
          : (Throwable) failure;
    } catch (ReflectiveOperationException e) {
      return Reflection.causeOf(e);
    }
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
          error != null ? error : reply != status ? reply : firstObject(arguments, status);
      String what =
          status instanceof Boolean && reply != status
              ? "that " + signs.status() + " is " + status
              : "the status " + codeOf(status);
      return new Refusal(what, status, reply != status ? reply : detail, detail);
    }
    if (error != null) {
      return new Refusal("an error", null, argumentOf(errorAt, arguments), error);
    }
    Object reply;
    if (verdict != null && !verdict.equals(signs.successIs())) {
      reply = argumentOf(verdictAt, arguments);
    } else if (role == Role.FAILURE) {
      reply = firstObject(arguments, null);
    } else if (signs.required() != null && read(signs.required(), arguments) == null) {
      reply = argumentOf(signs.required(), arguments);
      return new Refusal("no result (" + signs.required() + " is null)", null, reply, reply);
    } else {
      return null;
    }
    return new Refusal("a failure without an exception", null, reply, reply);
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

  /** The first argument that the caller did not give, and that is no number or flag. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object firstObject(@Nullable Object[] arguments, @Nullable Object except) {
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (argument != null
          && argument != except
          && channel.echoes().get(i) == Channel.NOTHING
          && !(argument instanceof Number || argument instanceof Boolean)) {
        return argument;
      }
    }
    return null;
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
    ErrorText said = new ErrorText(refusal.detail);
    Throwable failure =
        new CallFailedException(
            channel.name()
                + " reported "
                + refusal.what
                + (said.text() == null ? "." : ": " + said.text()),
            refusal.status != null ? refusal.status : statusIn(refusal.reply, arguments),
            refusal.reply,
            Arrays.asList(arguments));
    return said.cause() == null ? failure : failure.initCause(said.cause());
  }

  /** A code that is known to belong to a failure, though it could not have proved one. */
  private @Nullable Object statusIn(@Nullable Object reply, @Nullable Object[] arguments) {
    for (String getter :
        words("getStatusCode getErrorCode getCode getStatus statusCode code status")) {
      Object code = Reflection.getIfAble(reply, List.of(getter));
      if (code != null) {
        return code;
      }
    }
    for (Object argument : channel.role() == Role.FAILURE ? arguments : new Object[0]) {
      if (argument instanceof Integer || argument instanceof Enum) {
        return argument;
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

  static @Nullable Object read(@Nullable Operand operand, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    return operand == null
        ? null
        : Reflection.get(arguments[operand.position()], operand.getters());
  }
}
