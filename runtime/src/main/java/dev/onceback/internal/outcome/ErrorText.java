package dev.onceback.internal.outcome;

import static dev.onceback.internal.shape.Vocabulary.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a library says about a failure, in an object that is no exception. */
final class ErrorText {
  /** The likeliest comes first. Each leads to the text, or to an object that has it. */
  private static final List<String> GETTERS =
      words(
          "getErrorMessage errorMessage getErrorMsg getErrorText getErrorStatusText"
              + " getErrorDescription getDiagnosticMessage getErrorData getError error getErrors"
              + " getFailure getException getThrowable getCause getStatusMessage getMessage message"
              + " getMsg getDescription getInformation getReason reason getReasonPhrase getRemark"
              + " getStatusText getText getStatus");

  private static final int DEEPEST = 3;
  private static final int MOST_CHARACTERS = 1000;

  private @Nullable String text;
  private @Nullable Throwable cause;

  /**
   * Looks in an object, and then in others.
   *
   * @param nearest what lies nearest to the failure. It describes itself if no getter has a text.
   */
  ErrorText(@Nullable Object nearest, @Nullable Object... others) {
    search(nearest, 0);
    for (Object other : others) {
      search(other, 0);
    }
    if (text == null && nearest != null) {
      text = describe(nearest);
    }
  }

  /** Null if the object says nothing. */
  @Nullable String text() {
    return text == null || text.length() <= MOST_CHARACTERS
        ? text
        : text.substring(0, MOST_CHARACTERS) + "...";
  }

  /** An exception that lies deeper in the object, if there is one. */
  @Nullable Throwable cause() {
    return cause;
  }

  private void search(@Nullable Object thing, int depth) {
    if (thing instanceof Throwable thrown) {
      cause = cause != null ? cause : thrown;
      found(thrown.toString());
    } else if (thing instanceof CharSequence chars) {
      found(chars.toString());
    } else if (thing != null && depth < DEEPEST) {
      for (Object inner : within(thing)) {
        search(inner, depth + 1);
      }
    }
  }

  private static List<@Nullable Object> within(Object thing) {
    List<@Nullable Object> inner = new ArrayList<>();
    try {
      if (thing instanceof Map<?, ?> map) {
        inner.add(map.get("error"));
        inner.add(map.get("message"));
      } else if (thing instanceof Optional<?> optional) {
        inner.add(optional.orElse(null));
      } else if (thing instanceof List<?> list && !list.isEmpty()) {
        inner.add(list.get(0));
      }
    } catch (RuntimeException otherKeys) {
      // Its getters may still say something.
    }
    for (String getter :
        thing.getClass().getName().startsWith("java.") ? List.<String>of() : GETTERS) {
      inner.add(Reflection.getIfAble(thing, List.of(getter)));
    }
    return inner;
  }

  private void found(String candidate) {
    if (text == null && !candidate.isBlank()) {
      text = candidate;
    }
  }

  /** Object's own toString says nothing. */
  private static @Nullable String describe(Object reply) {
    try {
      String text = reply.toString();
      return text == null || text.startsWith(reply.getClass().getName() + "@") ? null : text;
    } catch (RuntimeException broken) {
      return null;
    }
  }
}
