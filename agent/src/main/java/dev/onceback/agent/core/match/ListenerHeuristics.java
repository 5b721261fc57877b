package dev.onceback.agent.core.match;

import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Why a class pattern passes a method over. Most trailing functional parameters are listeners or
 * visitors, and guarding one would lose events, so a method that nobody named must be beyond doubt.
 */
final class ListenerHeuristics {
  private static final String NAME_IT = "; name the method to take it";

  private ListenerHeuristics() {}

  /**
   * Returns null if there is no doubt.
   *
   * @param described whether the rule says what the callback is, so that its shape needs no proof
   */
  static @Nullable String about(
      ClassFile owner, MethodInfo method, ShapeFinder.Candidate candidate, boolean described) {
    Shape shape = candidate.shape();
    if (!method.is(Opcodes.ACC_PUBLIC)) {
      return "it is not public" + NAME_IT;
    }
    if (method.signature().result().className().equals(shape.slots().get(0).type())) {
      return "it returns the callback's type, as a decorator does" + NAME_IT;
    }
    if (method.parameters().size() == shape.slots().size()
        && Vocabulary.meansRegistering(method.name())) {
      return "it looks like a setter for a listener" + NAME_IT;
    }
    if (Vocabulary.meansEvent(method.name())) {
      return "it looks like the registration of a listener" + NAME_IT;
    }
    for (MethodInfo other : owner.methods()) {
      if (Vocabulary.meansUnregistering(other.name())
          && other.is(Opcodes.ACC_PUBLIC)
          && other.descriptor().startsWith("(L" + shape.slots().get(0).type() + ";)")) {
        return other.name()
            + " takes its callback back, and would not know it by its guard"
            + NAME_IT;
      }
    }
    String doubt = described ? null : aboutShape(method, candidate);
    return doubt == null ? null : doubt + NAME_IT;
  }

  private static @Nullable String aboutShape(MethodInfo method, ShapeFinder.Candidate candidate) {
    Shape shape = candidate.shape();
    if (!shape.form().isTelling()) {
      return "its callback (" + shape.form().label() + ") may be a listener or a visitor";
    }
    boolean mayRepeat =
        shape.form() == Shape.Form.TWO_PARAMETERS
            || (shape.form() == Shape.Form.SPLIT && !namesSuccess(shape));
    if (mayRepeat && Vocabulary.meansSubscribing(method.name())) {
      return "it looks like a subscription";
    }
    String parameter = method.parameterName(shape.slots().get(0).position());
    if (parameter != null && Vocabulary.meansListener(parameter)) {
      return "its parameter " + parameter + " is named as a listener";
    }
    for (CallbackType callback : candidate.callbacks()) {
      if (!callback.hasOnlyVoidAbstractMethods()) {
        return "its callback has a method that returns a value";
      }
      for (ResolvedMethod other : callback.otherAbstractMethods()) {
        if (!Vocabulary.meansProgress(other.name())) {
          return "its callback's " + other.name() + " suggests a listener";
        }
      }
      boolean anyAbstract = false;
      for (CallbackType.Part part : callback.roles()) {
        anyAbstract |= part.method().isAbstract();
        if (Vocabulary.meansStream(part.method().name())) {
          return "its callback's " + part.method().name() + " may be called many times";
        }
        if (callback.roles().size() == 1 && Vocabulary.meansRelease(part.method().name())) {
          return "its callback's " + part.method().name() + " suggests a resource";
        }
      }
      if (shape.form() == Shape.Form.SPLIT && !isClearlySplit(shape)) {
        return "its callback's methods do not read as a success and a failure";
      }
      if (!anyAbstract) {
        return "its callback has no abstract method";
      }
    }
    return shape.form() == Shape.Form.ERROR_AND_VALUES
            && isErrorHandler(shape.channels().get(0), candidate.callbacks().get(0))
        ? "its callback looks like an error handler"
        : null;
  }

  /** Of a success's name, a failure's name and an exception parameter, any two will do. */
  private static boolean isClearlySplit(Shape shape) {
    boolean failure = false;
    boolean exception = false;
    for (Channel channel : shape.channels()) {
      boolean fails = channel.role() == Channel.Role.FAILURE;
      failure |= fails && Vocabulary.meansFailure(channel.name());
      exception |= fails && channel.error() != null;
    }
    return namesSuccess(shape) ? failure || exception : failure && exception;
  }

  private static boolean namesSuccess(Shape shape) {
    for (Channel channel : shape.channels()) {
      if (channel.role() == Channel.Role.SUCCESS && Vocabulary.meansSuccess(channel.name())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Such as {@code onError(Context, Throwable)}, or one that takes an exception and nothing else.
   */
  private static boolean isErrorHandler(Channel channel, CallbackType callback) {
    String type = callback.file().name();
    String simpleName = type.substring(Math.max(type.lastIndexOf('/'), type.lastIndexOf('$')) + 1);
    boolean namedSo =
        Vocabulary.meansFailure(simpleName)
            && (simpleName.endsWith("Handler") || simpleName.endsWith("Listener"));
    boolean completes =
        !channel.values().isEmpty()
            || Vocabulary.meansSuccess(channel.name())
            || Vocabulary.meansCallback(simpleName);
    return Vocabulary.meansFailure(channel.name()) || namedSo || !completes;
  }
}
