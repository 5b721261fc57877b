package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.Operand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * The getters of an object that stands for success or failure.
 *
 * @param verdict a boolean that tells the two apart
 * @param successIs what that boolean is on success
 */
record OutcomeGetters(Operand error, Operand verdict, boolean successIs, Operand value) {
  // In each list, the likeliest comes first.
  static final List<String> FAILURE_TESTS =
      words("failed isFailed isFailure isError hasError hasFailed");
  private static final List<String> SUCCESS_TESTS =
      words("succeeded isSucceeded isSuccess isSuccessful isOK isOk success ok");
  private static final List<String> ERRORS =
      words(
          "cause getCause failure getFailure error getError exception getException throwable getThrowable");
  private static final List<String> VALUES = words("result getResult value getValue getNow get");

  /** Reads the type of a callback's one parameter. Returns null if it is no outcome. */
  static @Nullable OutcomeGetters of(Generic type, TypeResolver types) {
    if (!Generics.isClass(type) || type.asErasure().getName().startsWith("java.")) {
      return null;
    }
    Map<String, Generic> getters = gettersOf(type, types);
    String error = first(ERRORS, getters, types::isThrowable);
    String succeeded = first(SUCCESS_TESTS, getters, result -> result.represents(boolean.class));
    String failed = first(FAILURE_TESTS, getters, result -> result.represents(boolean.class));
    if (error == null || (succeeded == null && failed == null)) {
      return null;
    }
    return new OutcomeGetters(
        new Operand(0, error),
        new Operand(0, succeeded != null ? succeeded : failed),
        succeeded != null,
        new Operand(0, first(VALUES, getters, result -> true)));
  }

  private static @Nullable String first(
      List<String> names, Map<String, Generic> getters, Predicate<TypeDescription> fits) {
    for (String name : names) {
      Generic result = getters.get(name);
      if (result != null && fits.test(result.asErasure())) {
        return name;
      }
    }
    return null;
  }

  /** What each of a type's methods without parameters returns. */
  static Map<String, Generic> gettersOf(Generic type, TypeResolver types) {
    Map<String, Generic> getters = new HashMap<>();
    for (ResolvedMethod getter : types.methodsOf(type)) {
      if (getter.arity() == 0 && !getter.isVoid()) {
        getters.put(getter.name(), getter.result());
      }
    }
    return getters;
  }
}
