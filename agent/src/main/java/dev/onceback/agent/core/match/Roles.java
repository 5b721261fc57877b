package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackType.Part;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a callback's methods mean what: by the rule's names first, then by inference.
 */
final class Roles {
  private final Rule.Description description;
  private final TypePool pool;
  private final List<Part> parts = new ArrayList<>();

  // The methods that have no role yet.
  private final List<ResolvedMethod> abstracts = new ArrayList<>();
  private final List<ResolvedMethod> defaults = new ArrayList<>();

  private Roles(Rule.Description description, TypePool pool) {
    this.description = description;
    this.pool = pool;
  }

  /** Returns nothing if these are not the methods of a callback. A success comes first. */
  static List<Part> of(List<ResolvedMethod> methods, Rule.Description description, TypePool pool) {
    Roles roles = new Roles(description, pool);
    return roles.assignNamed(methods) && roles.inferTheRest() ? roles.parts : List.of();
  }

  /** Returns whether the callback has the terminal methods that the rule names. */
  private boolean assignNamed(List<ResolvedMethod> methods) {
    boolean hasSuccess = description.success().isEmpty();
    boolean hasFailure = description.failure().isEmpty();
    for (ResolvedMethod method : methods) {
      boolean success = description.success().contains(method.name());
      boolean failure = description.failure().contains(method.name());
      hasSuccess |= success;
      hasFailure |= failure;
      if (success) {
        boolean either = failure || (description.failure().isEmpty() && takesError(method));
        parts.add(0, new Part(method, either ? Channel.Role.EITHER : Channel.Role.SUCCESS));
      } else if (failure) {
        parts.add(new Part(method, Channel.Role.FAILURE));
      } else if (description.cancelled().contains(method.name())) {
        parts.add(new Part(method, Channel.Role.CANCELLED));
      } else if (method.name().equals(description.item())) {
        parts.add(new Part(method, Channel.Role.ITEM));
      } else if (method.isAbstract()) {
        abstracts.add(method);
      } else if (method.isVoid() && !method.declared().is(Opcodes.ACC_FINAL)) {
        defaults.add(method);
      }
    }
    return hasSuccess && hasFailure;
  }

  /** Returns whether there is a way to succeed. */
  private boolean inferTheRest() {
    boolean onlyDefaults = parts.isEmpty() && abstracts.isEmpty();
    boolean successNamed = !description.success().isEmpty();
    boolean standsAlone = parts.isEmpty() && abstracts.size() == 1;
    if (description.failure().isEmpty()
        && !has(Channel.Role.EITHER)
        && !(standsAlone && takesError(abstracts.get(0)))) {
      inferFailure(successNamed || abstracts.size() > 1);
    }
    if (has(Channel.Role.FAILURE) && description.cancelled().isEmpty()) {
      inferCancelled(successNamed || abstracts.size() > 1);
    }
    if (!successNamed) {
      boolean split = has(Channel.Role.FAILURE);
      ResolvedMethod success =
          onlyDefaults
              ? namedLikeSuccess(defaults)
              : abstracts.size() == 1 ? abstracts.get(0) : namedLikeSuccess(abstracts);
      if (success == null || (!split && abstracts.size() != 1)) {
        return false;
      }
      abstracts.remove(success);
      parts.add(0, new Part(success, Channel.Role.SUCCESS));
    }
    ResolvedMethod success = parts.get(0).method();
    if (!has(Channel.Role.FAILURE) && parts.size() == 1) {
      parts.set(0, new Part(success, Channel.Role.EITHER));
    } else if (!has(Channel.Role.ITEM)
        && success.parameters().isEmpty()
        && abstracts.size() == 1
        && abstracts.get(0).parameters().size() == 1
        && Vocabulary.meansStream(abstracts.get(0).name())) {
      parts.add(new Part(abstracts.get(0), Channel.Role.ITEM));
    }
    return true;
  }

  /**
   * Takes the methods of the first of these kinds that there is: abstract and named just as a
   * failure is; abstract and somewhat like one; with a body, but named just so and taking an
   * exception. The others, such as {@code onAttemptFailed} beside {@code onFailure}, are
   * notifications.
   */
  private void inferFailure(boolean amongAbstracts) {
    List<ResolvedMethod> exact = new ArrayList<>();
    List<ResolvedMethod> likely = new ArrayList<>();
    for (ResolvedMethod method : amongAbstracts ? abstracts : List.<ResolvedMethod>of()) {
      if (Vocabulary.isFailure(method.name())) {
        exact.add(method);
      } else if (takesError(method) || Vocabulary.meansFailure(method.name())) {
        likely.add(method);
      }
    }
    List<ResolvedMethod> failures = exact.isEmpty() ? likely : exact;
    for (ResolvedMethod method : failures.isEmpty() ? defaults : List.<ResolvedMethod>of()) {
      if (takesError(method) && Vocabulary.isFailure(method.name())) {
        failures.add(method);
      }
    }
    assign(failures, Channel.Role.FAILURE);
  }

  private void inferCancelled(boolean amongAbstracts) {
    List<ResolvedMethod> found = new ArrayList<>();
    for (ResolvedMethod method : amongAbstracts ? abstracts : List.<ResolvedMethod>of()) {
      if (method.isVoid() && Vocabulary.meansCancelled(method.name())) {
        found.add(method);
      }
    }
    for (ResolvedMethod method : found.isEmpty() ? defaults : List.<ResolvedMethod>of()) {
      if (Vocabulary.isCancelled(method.name())) {
        found.add(method);
      }
    }
    assign(found, Channel.Role.CANCELLED);
  }

  private void assign(List<ResolvedMethod> methods, Channel.Role role) {
    for (ResolvedMethod method : methods) {
      abstracts.remove(method);
      defaults.remove(method);
      parts.add(new Part(method, role));
    }
  }

  private static @Nullable ResolvedMethod namedLikeSuccess(List<ResolvedMethod> methods) {
    List<ResolvedMethod> named = new ArrayList<>();
    for (ResolvedMethod method : methods) {
      if (Vocabulary.meansSuccess(method.name())) {
        named.add(method);
      }
    }
    return named.size() == 1 ? named.get(0) : null;
  }

  private boolean takesError(ResolvedMethod method) {
    return CallbackType.errorPosition(method, pool) >= 0;
  }

  private boolean has(Channel.Role role) {
    for (Part part : parts) {
      if (part.role() == role) {
        return true;
      }
    }
    return false;
  }
}
