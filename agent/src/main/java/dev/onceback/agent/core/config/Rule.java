package dev.onceback.agent.core.config;

import dev.onceback.internal.call.Policy;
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

  public Rule describedAs(Description other) {
    return new Rule(preset, selection, other, guarantees, overloads);
  }

  /** Whether the rule guards a library only where the application meets it. */
  public boolean guardsBoundary() {
    return preset == null && selection.isLibrary();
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
   * @param failCode the status that stands for a failure of Onceback's making, such as a timeout
   * @param failValue what the library would pass with such a failure
   * @param exception what makes an exception out of a status
   * @param contexts the types of parameters that the method only passes back to the callback
   * @param adapter the interface that an overload's callback must have, if not the declared one
   * @param closeGetters the getters from a result to the things to close, if not the result itself
   * @param closeMethods the methods that close types which are not {@code AutoCloseable}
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
      @Nullable String failCode,
      @Nullable Expression failValue,
      @Nullable Member exception,
      List<ClassPattern> contexts,
      @Nullable Cancel cancel,
      @Nullable Member adapter,
      boolean closes,
      List<String> closeGetters,
      List<Member> closeMethods) {

    /** Whether a result that is not {@code AutoCloseable} may have something to close. */
    public boolean describesClosing() {
      return !closeGetters.isEmpty() || !closeMethods.isEmpty();
    }

    /** Whether a failure of Onceback's making needs the method's argument at this position. */
    public boolean failsWith(int position) {
      return failValue != null && failValue.reads(position);
    }

    /** The same, with these terminal methods. */
    public Description naming(List<String> successes, List<String> failures) {
      return new Description(
          successes,
          failures,
          cancelled,
          item,
          results,
          error,
          status,
          okCodes,
          failCode,
          failValue,
          exception,
          contexts,
          cancel,
          adapter,
          closes,
          closeGetters,
          closeMethods);
    }

    /** The same, with these meanings for the parameters. */
    public Description reading(
        List<Operand> values,
        @Nullable Operand where,
        @Nullable Operand code,
        List<String> ok,
        List<ClassPattern> passedBack) {
      return new Description(
          success,
          failure,
          cancelled,
          item,
          values,
          where,
          code,
          ok,
          failCode,
          failValue,
          exception,
          passedBack,
          cancel,
          adapter,
          closes,
          closeGetters,
          closeMethods);
    }

    /** Whether the user has said which methods are terminal. */
    public boolean namesMethods() {
      return !success.isEmpty() || !failure.isEmpty();
    }
  }

  /**
   * What is promised to callbacks.
   *
   * @param executor the class that runs deferred callbacks, or null for {@code tick=auto}
   * @param waitsForever whether a call may rightly be pending for ever, as an accept may
   */
  public record Guarantees(
      Policy.Mode mode,
      boolean defers,
      @Nullable Member executor,
      boolean throwsToCallback,
      long timeoutNanos,
      Policy.Tracing tracing,
      boolean wrapsSubclasses,
      boolean waitsForever) {}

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
