package dev.onceback.internal.shape;

import static dev.onceback.internal.shape.Vocabulary.words;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The getters by which an object says whether an operation failed. Each is a chain of names, or
 * null if the object has no such sign. The agent reads a declared type with this, and the runtime
 * an actual class.
 *
 * @param verdict a boolean
 * @param successIs what that is on success
 * @param error an exception or an error object
 * @param status a code that names its success, or a flag for an ending that leaves no error
 * @param ok those names
 */
public record ValueSigns(
    @Nullable List<String> verdict,
    boolean successIs,
    @Nullable List<String> error,
    @Nullable List<String> status,
    List<String> ok) {

  // In each list, the likeliest comes first.
  public static final List<String> FAILURE_TESTS =
      words(
          "failed isFailed isFailure isError hasError hasFailed hasErrors hasException isException"
              + " isFault hasFailure hasFailures");
  private static final List<String> SUCCESS_TESTS =
      words(
          "succeeded isSucceeded isSuccess isSuccessful isOK isOk success ok wasSuccessful"
              + " hasSucceeded successful getSuccess");
  private static final List<String> ENDING_TESTS =
      words("isTimeout isTimedOut timedOut hasTimedOut isCancelled isCanceled");
  private static final List<String> EXCEPTIONS =
      words(
          "cause getCause failure getFailure error getError exception getException throwable"
              + " getThrowable getFailureCause getLastException");
  private static final List<String> ERROR_OBJECTS =
      words("getError error getFailure failure getFault fault getErrors errors getErrorMessage");
  private static final List<String> STATUSES =
      words(
          "getStatus status getResultCode resultCode getStatusCode statusCode getErrorCode"
              + " errorCode getReturnCode getResponseCode getReasonCode getCode code getError error"
              + " getResult getOutcome");

  /** The last word of a type that is an operation's answer, and not some thing that it fetched. */
  private static final List<String> ANSWERS =
      words("result response reply status event outcome ack receipt answer resp");

  /** Null if the type has no sign of failure. */
  public static @Nullable ValueSigns of(TypeView type) {
    if (isJdk(type) || type.isThrowable()) {
      return null;
    }
    ValueSigns own = ownSigns(type);
    if (own != null && own.verdict != null) {
      return own;
    }
    // An order's or a job's status describes the thing, and not the call that fetched it.
    for (String getter : isNamedAsAnswer(type.name()) ? STATUSES : List.<String>of()) {
      TypeView status = type.getter(getter);
      ValueSigns inner = status == null || isJdk(status) ? null : ownSigns(status);
      List<String> error = own == null ? null : own.error;
      if (inner != null && inner.verdict != null) {
        return new ValueSigns(
            List.of(getter, inner.verdict.get(0)), inner.successIs, error, null, List.of());
      }
      List<String> ok = status == null ? List.of() : StatusNames.successesOf(status);
      if (!ok.isEmpty()) {
        return new ValueSigns(null, true, error, List.of(getter), ok);
      }
    }
    String ending = own == null ? null : firstBoolean(type, ENDING_TESTS);
    return own == null || ending == null
        ? own
        : new ValueSigns(null, true, own.error, List.of(ending), List.of("false"));
  }

  /** Whether a class is named as an operation's answer. */
  public static boolean isNamedAsAnswer(String className) {
    return Words.ofType(className).endsWithAny(ANSWERS);
  }

  /** Such as {@code Failure} or {@code ErrorResponse}, but not {@code ValueOrError}. */
  public static boolean isNamedAsFailure(String className) {
    Words words = Words.ofType(className);
    List<String> all = words.all();
    int last = all.size() - (isNamedAsAnswer(className) ? 2 : 1);
    return last >= 0
        && words("error err failure failed fault").contains(all.get(last))
        && !words.hasAny(words("or no non get list"));
  }

  /** Whether a type has a boolean that tells success from failure. */
  static boolean hasVerdict(TypeView type) {
    return firstBoolean(type, SUCCESS_TESTS) != null || firstBoolean(type, FAILURE_TESTS) != null;
  }

  private static @Nullable ValueSigns ownSigns(TypeView type) {
    String succeeded = firstBoolean(type, SUCCESS_TESTS);
    String verdict = succeeded != null ? succeeded : firstBoolean(type, FAILURE_TESTS);
    String error = errorGetter(type);
    return verdict == null && error == null
        ? null
        : new ValueSigns(
            verdict == null ? null : List.of(verdict),
            verdict == null || succeeded != null,
            error == null ? null : List.of(error),
            null,
            List.of());
  }

  private static @Nullable String firstBoolean(TypeView type, List<String> getters) {
    for (String getter : getters) {
      TypeView result = type.getter(getter);
      if (result != null && List.of("boolean", "java.lang.Boolean").contains(result.name())) {
        return getter;
      }
    }
    return null;
  }

  private static @Nullable String errorGetter(TypeView type) {
    for (String getter : EXCEPTIONS) {
      TypeView result = type.getter(getter);
      if (result != null && (result.isThrowable() || result.name().equals("java.util.Optional"))) {
        return getter;
      }
    }
    for (String getter : ERROR_OBJECTS) {
      TypeView result = type.getter(getter);
      if (result != null && mayBeAbsent(result) && StatusNames.successesOf(result).isEmpty()) {
        return getter;
      }
    }
    return null;
  }

  /** A number or a flag is always there, so its presence says nothing. */
  private static boolean mayBeAbsent(TypeView type) {
    return type.name().contains(".")
        && !words("Boolean Byte Short Integer Long Float Double Number")
            .contains(type.name().replace("java.lang.", ""));
  }

  private static boolean isJdk(TypeView type) {
    return type.name().startsWith("java.");
  }
}
