package dev.onceback.internal.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides which of a callback's methods mean what. In each result, the success comes first. */
public final class ShapeReader<M extends MethodView> {
  /** The methods that the user has named. Whatever is empty or null is inferred. */
  public record Names(
      List<String> success, List<String> failure, List<String> cancelled, @Nullable String item) {}

  private final List<Part<M>> parts = new ArrayList<>();

  // The methods that have no role yet.
  private final List<M> abstracts = new ArrayList<>();
  private final List<M> defaults = new ArrayList<>();

  private ShapeReader(List<M> methods) {
    for (M method : methods) {
      if (method.isAbstract()) {
        abstracts.add(method);
      } else if (method.isVoid() && !method.isFinal()) {
        defaults.add(method);
      }
    }
  }

  /** Reads a type that may be no callback, by names first. Returns nothing if it is none. */
  public static <M extends MethodView> List<Part<M>> read(List<M> methods, Names names) {
    ShapeReader<M> reader = new ShapeReader<>(methods);
    return reader.assignNamed(methods, names) && reader.inferTheRest(names)
        ? reader.parts
        : List.of();
  }

  /**
   * Reads an interface that the caller knows to be a callback, so that each of its abstract methods
   * must end the call.
   *
   * @throws IllegalArgumentException if no one method means success, with the reason
   */
  public static <M extends MethodView> List<Part<M>> readKnownCallback(List<M> methods) {
    ShapeReader<M> reader = new ShapeReader<>(methods);
    reader.assignAll();
    return reader.parts;
  }

  private void assignAll() {
    boolean declared = abstracts.stream().anyMatch(method -> method.errorPosition(true) >= 0);
    List<M> failing = abstracts.stream().filter(m -> m.errorPosition(declared) >= 0).toList();
    if (abstracts.size() > 1) {
      assign(abstracts.stream().filter(ShapeReader::isBareCancellation).toList(), Role.CANCELLED);
    }
    if (abstracts.size() > 1) {
      assign(failing, Role.FAILURE);
    }
    if (abstracts.size() != 1) {
      throw new IllegalArgumentException(
          abstracts.isEmpty()
              ? "it has no abstract method for success"
              : "any of "
                  + abstracts.stream().map(MethodView::name).toList()
                  + " could mean success");
    }
    M success = abstracts.get(0);
    parts.add(0, new Part<>(success, failing.contains(success) ? Role.EITHER : Role.SUCCESS));
    if (failing.isEmpty()) { // Otherwise a default method is left alone.
      assign(defaults.stream().filter(m -> m.errorPosition(true) >= 0).toList(), Role.FAILURE);
    }
  }

  private static boolean isBareCancellation(MethodView method) {
    return method.arity() == 0 && method.name().toLowerCase(Locale.ROOT).contains("cancel");
  }

  /** Returns whether the callback has the terminal methods that are named. */
  private boolean assignNamed(List<M> methods, Names names) {
    boolean hasSuccess = names.success().isEmpty();
    boolean hasFailure = names.failure().isEmpty();
    for (M method : methods) {
      boolean success = names.success().contains(method.name());
      boolean failure = names.failure().contains(method.name());
      hasSuccess |= success;
      hasFailure |= failure;
      if (success) {
        boolean either = failure || (names.failure().isEmpty() && takesError(method));
        assign(List.of(method), either ? Role.EITHER : Role.SUCCESS);
      } else if (failure) {
        assign(List.of(method), Role.FAILURE);
      } else if (names.cancelled().contains(method.name())) {
        assign(List.of(method), Role.CANCELLED);
      } else if (method.name().equals(names.item())) {
        assign(List.of(method), Role.ITEM);
      }
    }
    return hasSuccess && hasFailure;
  }

  /** Returns whether there is a way to succeed. */
  private boolean inferTheRest(Names names) {
    boolean onlyDefaults = parts.isEmpty() && abstracts.isEmpty();
    boolean successNamed = !names.success().isEmpty();
    boolean standsAlone = parts.isEmpty() && abstracts.size() == 1;
    if (names.failure().isEmpty()
        && !has(Role.EITHER)
        && !(standsAlone && takesError(abstracts.get(0)))) {
      inferFailure(successNamed || abstracts.size() > 1);
    }
    if (has(Role.FAILURE) && names.cancelled().isEmpty()) {
      inferCancelled(successNamed || abstracts.size() > 1);
    }
    if (!successNamed) {
      M success =
          abstracts.size() == 1
              ? abstracts.get(0)
              : findSuccess(onlyDefaults ? defaults : abstracts);
      if (success == null
          || (!has(Role.FAILURE) && abstracts.size() != 1 && !assignCompanionOf(success))) {
        return false;
      }
      assign(List.of(success), Role.SUCCESS);
    }
    if (has(Role.FAILURE) && names.failure().isEmpty()) {
      inferOtherEndings();
    }
    M success = parts.get(0).method();
    if (parts.size() == 1 || (has(Role.ITEM) && !has(Role.FAILURE) && names.item() == null)) {
      parts.set(0, new Part<>(success, Role.EITHER)); // Until its parameters are read.
      if (!has(Role.ITEM) && names.failure().isEmpty() && Vocabulary.meansSuccess(success.name())) {
        assign(defaultExpiries(), Role.FAILURE);
      }
    } else if (!has(Role.ITEM)
        && success.arity() == 0
        && abstracts.size() == 1
        && abstracts.get(0).arity() == 1
        && Vocabulary.meansStream(abstracts.get(0).name())) {
      assign(List.of(abstracts.get(0)), Role.ITEM);
    }
    return true;
  }

  /**
   * Takes the methods of the first of these kinds that there is: abstract and named just as a
   * failure is; abstract and somewhat like one; with a body, and named for the call's failure. The
   * others, such as {@code onAttemptFailed} beside {@code onFailure}, are notifications.
   */
  private void inferFailure(boolean amongAbstracts) {
    List<M> exact = new ArrayList<>();
    List<M> likely = new ArrayList<>();
    for (M method : amongAbstracts ? abstracts : List.<M>of()) {
      if (Vocabulary.isFailure(method.name())) {
        exact.add(method);
      } else if (takesError(method) || Vocabulary.meansFailure(method.name())) {
        likely.add(method);
      }
    }
    List<M> failures = exact.isEmpty() ? likely : exact;
    for (M method : failures.isEmpty() ? defaults : List.<M>of()) {
      if (takesError(method) && Vocabulary.isFailure(method.name())) {
        failures.add(method);
      }
    }
    for (M method : failures.isEmpty() ? defaults : List.<M>of()) {
      Words words = Words.of(method.name());
      if (Vocabulary.isFailure(words.last())
          && !words.hasAny(Vocabulary.words("attempt retry set"))) {
        failures.add(method);
      }
    }
    assign(failures, Role.FAILURE);
  }

  /**
   * Beside a success that is named as one, an expiry or a closing ends the call too. Beside {@code
   * onOpen}, it would be one more event of a listener's.
   */
  private void inferOtherEndings() {
    List<M> endings = new ArrayList<>();
    for (M method :
        Vocabulary.meansSuccess(parts.get(0).method().name()) ? abstracts : List.<M>of()) {
      if (method.isVoid() && Vocabulary.meansOtherEnding(method.name())) {
        endings.add(method);
      }
    }
    endings.addAll(defaultExpiries());
    assign(endings, Role.FAILURE);
  }

  private List<M> defaultExpiries() {
    List<M> expiries = new ArrayList<>();
    for (M method : defaults) {
      if (Vocabulary.isExpiry(method.name())) {
        expiries.add(method);
      }
    }
    return expiries;
  }

  /**
   * A callback with no failure method has two abstract ones only if the other is an ending, or
   * brings the outcome ahead of the completion. Returns whether that is so.
   */
  private boolean assignCompanionOf(M success) {
    M other = abstracts.size() == 2 ? abstracts.get(1 - abstracts.indexOf(success)) : null;
    if (other == null || !other.isVoid()) {
      return false;
    }
    if (Vocabulary.meansOtherEnding(other.name()) && Vocabulary.meansSuccess(success.name())) {
      assign(List.of(other), Role.FAILURE);
    } else if (bringsOutcome(other)) {
      assign(List.of(other), Role.ITEM);
    }
    return abstracts.size() == 1;
  }

  /** Such as {@code setResponse(T)} or {@code receivedStatus(Status)}. */
  private static boolean bringsOutcome(MethodView method) {
    Words words = Words.of(method.name());
    return method.arity() == 1
        && words.startsWithAny(Vocabulary.words("set received got"))
        && words.endsWithAny(Vocabulary.words("response result value status"));
  }

  private void inferCancelled(boolean amongAbstracts) {
    List<M> found = new ArrayList<>();
    for (M method : amongAbstracts ? abstracts : List.<M>of()) {
      if (method.isVoid() && Vocabulary.meansCancelled(method.name())) {
        found.add(method);
      }
    }
    for (M method : found.isEmpty() ? defaults : List.<M>of()) {
      if (Vocabulary.isCancelled(method.name())) {
        found.add(method);
      }
    }
    assign(found, Role.CANCELLED);
  }

  private void assign(List<M> methods, Role role) {
    for (M method : methods) {
      abstracts.remove(method);
      defaults.remove(method);
      parts.add(
          role == Role.SUCCESS || role == Role.EITHER ? 0 : parts.size(), new Part<>(method, role));
    }
  }

  /**
   * The one method that is named just as a success is; else somewhat so; else that nothing
   * explains.
   */
  private @Nullable M findSuccess(List<M> methods) {
    List<M> exact = new ArrayList<>();
    List<M> likely = new ArrayList<>();
    List<M> unexplained = new ArrayList<>();
    for (M method : methods) {
      if (Vocabulary.isSuccess(method.name())) {
        exact.add(method);
      } else if (method.isVoid()
          && !bringsOutcome(method)
          && !Vocabulary.meansProgress(method.name())) {
        if (Vocabulary.meansSuccess(method.name())) {
          likely.add(method);
        } else if (method.isAbstract() && !Vocabulary.meansOtherEnding(method.name())) {
          unexplained.add(method);
        }
      }
    }
    List<M> found = !exact.isEmpty() ? exact : !likely.isEmpty() ? likely : unexplained;
    return found.size() == 1 ? found.get(0) : null;
  }

  private static boolean takesError(MethodView method) {
    return method.errorPosition() >= 0;
  }

  private boolean has(Role role) {
    for (Part<M> part : parts) {
      if (part.role() == role) {
        return true;
      }
    }
    return false;
  }
}
