package dev.onceback.internal.shape;

import java.util.ArrayList;
import java.util.List;

/** A method of a callback, and the part that it plays in the outcome. */
public record Part<M extends MethodView>(M method, Role role) {
  /** Whether a callback has one method, but for any that it may override to hear of an expiry. */
  public static boolean areOneMethod(List<? extends Part<?>> parts) {
    int methods = 0;
    for (Part<?> part : parts) {
      MethodView method = part.method();
      boolean optional =
          part.role() == Role.FAILURE && !method.isAbstract() && Vocabulary.isExpiry(method.name());
      methods += optional ? 0 : 1;
    }
    return methods == 1;
  }

  /** The parameter that holds the error, or -1. */
  public int errorPosition() {
    return role.mayFail() ? method.errorPosition() : -1;
  }

  /**
   * Which parameters are the values. What a failure is given too, such as an attachment or the
   * request, counts only if there is nothing else.
   *
   * @param parts all of the callback's
   * @param taken the parameters that are known to be something else
   */
  public List<Integer> valuePositions(List<Part<M>> parts, List<Integer> taken) {
    List<Integer> own = new ArrayList<>();
    List<Integer> shared = new ArrayList<>();
    for (int position = 0; position < method.arity(); position++) {
      if (!taken.contains(position)) {
        (isAlsoGivenOnFailure(position, parts) ? shared : own).add(position);
      }
    }
    return own.isEmpty() ? shared : own;
  }

  public boolean isAlsoGivenOnFailure(int position, List<Part<M>> parts) {
    for (Part<M> other : parts) {
      if (other.role == Role.FAILURE
          && position < other.method.arity()
          && other.errorPosition() >= 0
          && other.method.typeName(position).equals(method.typeName(position))) {
        return true;
      }
    }
    return false;
  }
}
