package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Words;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, or a pair of them, that might be a method's completion. It is what a {@link Clue}
 * reads.
 *
 * @param valueType that of the first value that a success brings
 * @param callbacks the type of each of the shape's slots
 */
record Candidate(
    MethodDescription.InDefinedShape method,
    Rule rule,
    Shape shape,
    Generic valueType,
    List<CallbackType> callbacks,
    EvidenceReader code) {

  TypeResolver types() {
    return code.types();
  }

  TypeDescription owner() {
    return code.file().type();
  }

  TypeDescription returned() {
    return method.getReturnType().asErasure();
  }

  CallbackType callback() {
    return callbacks.get(0);
  }

  /** The callback's method for a success, or for either outcome. */
  ResolvedMethod success() {
    return callback().parts().get(0).method();
  }

  /** How the arguments of that method show a failure. */
  FailureSigns signs() {
    return shape.channels().get(0).signs();
  }

  int position() {
    return shape.slots().get(0).position();
  }

  boolean isLast() {
    return position() + shape.slots().size() == method.getParameters().size();
  }

  boolean isOnlyParameter() {
    return method.getParameters().size() == shape.slots().size();
  }

  /** Whether the callback has one method that matters. */
  boolean isSole() {
    return callbacks().size() == 1 && Part.areOneMethod(callback().parts());
  }

  Words methodWords() {
    return Words.of(method.getName());
  }

  /** None if the class file does not name the parameter. */
  Words parameterWords() {
    return Words.of(Objects.requireNonNullElse(parameterName(), ""));
  }

  @Nullable String parameterName() {
    return code.file().code().of(method).nameOf(method.getParameters().get(position()));
  }

  Words typeWords() {
    return Words.ofType(callback().erasure().getName());
  }

  /** Whether the method is one of a future's, so that whoever it is given hears at most once. */
  boolean listensToFuture() {
    return !method.isStatic()
        && ReturnTypes.isFuture(owner(), types())
        && !methodWords().startsWithAny(words("remove unregister deregister cancel"));
  }

  /** Whether the callback takes an outcome with both a test of success and an exception. */
  boolean takesFullOutcome() {
    return isSole()
        && success().arity() == 1
        && signs().verdict() != null
        && ChannelReader.hasExceptionGetter(success(), signs(), types());
  }

  /**
   * Whether it stands where a completion does, and takes an exception or has a method for failure.
   * That is so seldom anything else that only strong clues speak against it.
   */
  boolean isConventional() {
    boolean placed = isLast() || !rule.selection().callbacks().isEmpty();
    boolean telling =
        shape.form().isTelling() && (!isSole() || signs().takesException() || takesFullOutcome());
    return placed && telling;
  }

  /** What the method's body does with the callback; nothing, if it has no body. */
  Evidence flow() {
    return code.trace(method, position());
  }
}
