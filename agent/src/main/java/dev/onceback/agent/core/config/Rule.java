package dev.onceback.agent.core.config;

import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.ValueSelection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some methods, what their callbacks are like, and what to do about them.
 *
 * @param preset the preset that the rule came from, or null if it is the user's
 */
public record Rule(
    @Nullable String preset,
    Selection selection,
    Description description,
    Guarantees guarantees,
    Overloads overloads) {

  /** Whether the rule guards a library only where the application meets it. */
  public boolean guardsBoundary() {
    return preset == null && selection.isLibrary();
  }

  /**
   * Whether one of its patterns says more than a wildcard does, so that no filter may overrule it.
   */
  public boolean isParticular(ClassPattern pattern) {
    return preset != null || pattern.method() != null || description.describesCallback();
  }

  /**
   * Which methods the rule is about.
   *
   * @param isLibrary whether the option library= brought the rule in
   * @param callbacks the callback types to take; empty for any
   * @param calls methods of which the body must call one; empty for any body
   * @param trusted the names of callback classes to pass through, with no guard and no finding
   * @param requires what must exist for the rule to fit the library's version
   */
  public record Selection(
      List<ClassPattern> includes,
      boolean isLibrary,
      List<ClassPattern> excludes,
      List<ClassPattern> callbacks,
      List<ClassPattern> calls,
      List<ClassPattern> trusted,
      List<Member> requires) {}

  /**
   * What cannot be inferred about a callback. Whatever is empty or null is inferred.
   *
   * @param item the method that brings the value, when completion comes separately
   * @param okCodes the statuses that mean success
   * @param required what is null only if the call has failed
   * @param contexts the types of parameters that the method only passes back to the callback
   * @param adapter the interface that an overload's callback must have, if not the declared one
   */
  public record Description(
      List<String> success,
      List<String> failure,
      List<String> cancelled,
      @Nullable String item,
      List<Operand> results,
      @Nullable Operand error,
      @Nullable Operand status,
      List<String> okCodes,
      @Nullable Operand required,
      List<ClassPattern> contexts,
      @Nullable Cancel cancel,
      @Nullable Member adapter,
      boolean closes,
      Conventions conventions) {

    /** Whether the user has said what the callback is, so that its shape needs no proof. */
    public boolean describesCallback() {
      return namesMethods() || status != null || error != null || required != null;
    }

    /** Whether the user has said which methods are terminal. */
    public boolean namesMethods() {
      return !success.isEmpty() || !failure.isEmpty();
    }
  }

  /**
   * What overloads are like.
   *
   * @param name the overload's name before any suffix, with {@code *} for the method's
   * @param suffix the suffix to add always, or null to add {@code Future} on a clash
   * @param future the type to return, with its factory, or null for {@code CompletableFuture}
   */
  public record Overloads(
      boolean enabled,
      String name,
      @Nullable String suffix,
      ValueSelection values,
      @Nullable Member future) {}
}
