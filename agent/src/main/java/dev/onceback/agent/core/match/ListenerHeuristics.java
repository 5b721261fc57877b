package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.containsAny;
import static dev.onceback.internal.shape.Vocabulary.hasPrefix;
import static dev.onceback.internal.shape.Vocabulary.isFailure;
import static dev.onceback.internal.shape.Vocabulary.isStream;
import static dev.onceback.internal.shape.Vocabulary.meansFailure;
import static dev.onceback.internal.shape.Vocabulary.meansStream;
import static dev.onceback.internal.shape.Vocabulary.meansSuccess;
import static dev.onceback.internal.shape.Vocabulary.stem;
import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import java.util.List;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Why a class pattern passes a method over. Most trailing functional parameters are listeners or
 * visitors, and guarding one would lose events, so a method that nobody named must be beyond doubt.
 */
final class ListenerHeuristics {
  private ListenerHeuristics() {}

  /**
   * Returns null if there is no doubt.
   *
   * @param described whether the rule says what the callback is, so that its shape needs no proof
   * @param types null for a preset, whose choice of classes has been checked
   */
  static @Nullable String objection(
      ClassFile file,
      MethodDescription method,
      CallbackFinder.Candidate candidate,
      boolean described,
      @Nullable TypeResolver types) {
    String doubt = aboutMethod(file, method, candidate.shape());
    if (doubt == null && !described) {
      doubt = aboutShape(file, method, candidate);
    }
    if (doubt == null && !described && types != null) {
      doubt = aboutPurpose(method, candidate, types);
    }
    return doubt == null ? null : doubt + "; name the method to take it";
  }

  /** The same for what {@link Inference} has found, which has to meet more. */
  static @Nullable String objectionToInferred(
      ClassFile file,
      MethodDescription method,
      CallbackFinder.Candidate candidate,
      TypeResolver types) {
    String name = method.getName();
    // Whoever listens to a future hears once, however the method is named.
    boolean future =
        ReturnTypes.isFuture(file.type(), types)
            && !meansUnregistering(name)
            && !name.startsWith("remove");
    String doubt = future ? null : aboutMethod(file, method, candidate.shape());
    String type = candidate.callbacks().get(0).erasure().getSimpleName();
    Shape shape = candidate.shape();
    boolean registers = meansRegistering(name) && (endsWithRole(name) || !shape.hearsOfFailure());
    boolean acknowledged = shape.has(Role.FAILURE) || shape.form() == Shape.Form.STATUS;
    if (doubt == null && !future && (registers || (meansSubscribing(name) && !acknowledged))) {
      doubt = "it looks like the registration of a listener";
    }
    if (doubt == null && !ReturnTypes.suitsCall(method, types) && !type.endsWith("Callback")) {
      doubt =
          "it returns a "
              + method.getReturnType().asErasure().getSimpleName()
              + ", and not a future or a handle";
    }
    if (doubt == null
        && candidate.shape().form() == Shape.Form.RETURNS_VALUE
        && !ReturnTypes.isHandle(method.getReturnType().asErasure(), types)) {
      doubt = "its callback returns a value, and the method no future to hold it";
    }
    doubt = doubt != null ? doubt : aboutPurpose(method, candidate, types);
    return doubt == null ? null : doubt + "; name the method to take it";
  }

  private static boolean endsWithRole(String method) {
    return method.endsWith("Listener") || method.endsWith("Callback") || method.endsWith("Handler");
  }

  private static @Nullable String aboutPurpose(
      MethodDescription method, CallbackFinder.Candidate candidate, TypeResolver types) {
    TypeDescription returned = method.getReturnType().asErasure();
    Channel first = candidate.shape().channels().get(0);
    String type = candidate.callbacks().get(0).erasure().getSimpleName();
    if (returned.getName().equals("boolean")
        && (hasPrefix(method.getName(), "contains") || hasPrefix(method.getName(), "has"))) {
      return "it only asks after its callback";
    }
    if (ReturnTypes.isPipeline(returned, types) && !ReturnTypes.isFluent(method, types)) {
      return "it returns a " + returned.getSimpleName() + ", which calls it for each subscriber";
    }
    List<Part<ResolvedMethod>> parts = candidate.callbacks().get(0).parts();
    ResolvedMethod sole = parts.get(0).method();
    if (parts.size() == 1
        && sole.arity() > 0
        && sole.parameters.get(sole.arity() - 1).asErasure().getName().endsWith("Callback")) {
      return "its callback's "
          + sole.name()
          + " takes a callback of its own, as a step of the work does";
    }
    boolean bareOutcome =
        candidate.shape().form() == Shape.Form.OUTCOME
            && first.values().stream().allMatch(value -> value.getter() == null);
    if (bareOutcome
        && (type.endsWith("Task") || words("process execute run apply").contains(first.name()))) {
      return "its callback's " + first.name() + " reads as work to do, not as a completion";
    }
    return null;
  }

  private static @Nullable String aboutMethod(
      ClassFile file, MethodDescription method, Shape shape) {
    String type = shape.slots().get(0).type();
    if (!method.isPublic()) {
      return "it is not public";
    }
    if (method.getReturnType().asErasure().getName().equals(type)) {
      return "it returns the callback's type, as a decorator does";
    }
    if (method.getParameters().size() == shape.slots().size()
        && meansRegistering(method.getName())) {
      return "it looks like a setter for a listener";
    }
    if (meansEvent(method.getName())) {
      return "it looks like the registration of a listener";
    }
    for (MethodDescription other : file.type().getDeclaredMethods()) {
      if (meansUnregistering(other.getName())
          && other.isPublic()
          && other.getDescriptor().startsWith("(L" + type.replace('.', '/') + ";)")) {
        return other.getName() + " takes its callback back, and would not know it by its guard";
      }
    }
    return null;
  }

  private static @Nullable String aboutShape(
      ClassFile file, MethodDescription method, CallbackFinder.Candidate candidate) {
    Shape shape = candidate.shape();
    if (!shape.form().isTelling()) {
      return "its callback (" + shape.form().label() + ") may be a listener or a visitor";
    }
    boolean mayRepeat =
        shape.form() == Shape.Form.TWO_PARAMETERS
            || (shape.form() == Shape.Form.SPLIT && !namesSuccess(shape))
            || hasPrefix(shape.channels().get(0).name(), "handle");
    if (mayRepeat && meansSubscribing(method.getName())) {
      return "it looks like a subscription";
    }
    String parameter =
        file.code().of(method).nameOf(method.getParameters().get(shape.slots().get(0).position()));
    if (parameter != null && meansListener(parameter)) {
      return "its parameter " + parameter + " is named as a listener";
    }
    for (CallbackType callback : candidate.callbacks()) {
      String doubt = aboutCallback(callback, shape);
      if (doubt != null) {
        return doubt;
      }
    }
    return shape.form() == Shape.Form.ERROR_AND_VALUES && isErrorHandler(shape)
        ? "its callback looks like an error handler"
        : null;
  }

  private static @Nullable String aboutCallback(CallbackType callback, Shape shape) {
    if (callback.mustReturnValue()) {
      return "its callback has a method that returns a value";
    }
    for (ResolvedMethod other : callback.otherAbstractMethods()) {
      if (!stem(other.name()).contains("progress") && !stem(other.name()).equals("subscribe")) {
        return "its callback's " + other.name() + " suggests a listener";
      }
    }
    boolean anyAbstract = false;
    for (Part<ResolvedMethod> part : callback.parts()) {
      String name = part.method().name();
      anyAbstract |= part.method().isAbstract();
      if (meansStream(name)) {
        return "its callback's " + name + " may be called many times";
      }
      if (callback.parts().size() == 1
          && words("dispose close cancel release unsubscribe").contains(name)) {
        return "its callback's " + name + " suggests a resource";
      }
    }
    if (shape.form() == Shape.Form.SPLIT && !isClearlySplit(shape)) {
      return "its callback's methods do not read as a success and a failure";
    }
    return anyAbstract ? null : "its callback has no abstract method";
  }

  /** Of a success's name, a failure's name and an exception parameter, any two will do. */
  private static boolean isClearlySplit(Shape shape) {
    boolean failure = false;
    boolean exception = false;
    for (Channel channel : shape.channels()) {
      boolean fails = channel.role() == Role.FAILURE;
      failure |= fails && meansFailure(channel.name());
      exception |= fails && channel.error() != null;
    }
    return namesSuccess(shape) ? failure || exception : failure && exception;
  }

  private static boolean namesSuccess(Shape shape) {
    return shape.channels().stream()
        .anyMatch(channel -> channel.role() == Role.SUCCESS && meansSuccess(channel.name()));
  }

  /**
   * Such as {@code onError(Context, Throwable)}, or one that takes an exception and nothing else.
   */
  private static boolean isErrorHandler(Shape shape) {
    Channel channel = shape.channels().get(0);
    String type = shape.slots().get(0).type();
    String simpleName = type.substring(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1);
    boolean namedSo =
        meansFailure(simpleName)
            && (simpleName.endsWith("Handler") || simpleName.endsWith("Listener"));
    boolean completes =
        !channel.values().isEmpty()
            || meansSuccess(channel.name())
            || containsAny(stem(simpleName), words("callback complet done result"));
    return meansFailure(channel.name()) || namedSo || !completes;
  }

  /**
   * Whether a method is named for an event that recurs, as {@code onError} and {@code onMessage}
   * are, or as a reactive type's {@code doOnEvent}, which hears of every subscription.
   */
  private static boolean meansEvent(String method) {
    return (hasPrefix(method, "on") && (meansFailure(method) || meansStream(method)))
        || hasPrefix(method, "doOn")
        || hasPrefix(method, "doAfter");
  }

  /** Whether a callback parameter is named as a stream's or as an error handler. */
  private static boolean meansListener(String parameter) {
    boolean handlesErrors = false;
    for (String role : words("Handler Listener Consumer")) {
      handlesErrors |=
          parameter.endsWith(role)
              && isFailure(parameter.substring(0, parameter.length() - role.length()));
    }
    return handlesErrors || (hasPrefix(parameter, "on") && isStream(parameter));
  }

  static boolean meansUnregistering(String method) {
    return endsWithRole(method) && startsWithAny(method, "remove unregister deregister cancel");
  }

  /** The word may be anywhere, as in {@code blockingSubscribe} and {@code addWatcher}. */
  private static boolean meansSubscribing(String method) {
    return hasPrefix(method, "on")
        || method.equals("register")
        || method.startsWith("stream")
        || containsAny(
            stem(method).replace("unsubscribe", ""),
            words("subscribe watch observe listen foreach consume"));
  }

  private static boolean startsWithAny(String name, String prefixes) {
    for (String prefix : words(prefixes)) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static boolean meansRegistering(String method) {
    return startsWithAny(method, "set add remove register with")
        || stem(method).endsWith("handler")
        || stem(method).endsWith("listener");
  }
}
