package dev.onceback.internal.shape;

import static dev.onceback.internal.shape.Vocabulary.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the constants that a status's own type names as success. */
public final class StatusNames {
  private static final List<String> SUCCESS = words("ok okay success succeeded successful succeed");
  private static final List<String> NEGATIONS = words("not no non partial partially");

  /** Only a type of errors or reasons means success by these. */
  private static final List<String> NO_ERROR = words("NONE NO_ERROR NOERROR NO_FAILURE");

  /** Where there is an OK, these are HTTP's other successes. */
  private static final List<String> BESIDE_OK =
      words("CREATED ACCEPTED NO_CONTENT PARTIAL_CONTENT RESET_CONTENT");

  /** The last words of the answers to a question, such as {@code COMPARE_FALSE}. */
  private static final List<String> ANSWERS = words("true false");

  private StatusNames() {}

  /** None unless the type has both such constants and others. */
  public static List<String> successesOf(TypeView type) {
    List<String> constants = constantsOf(type);
    boolean ofErrors =
        !constants.isEmpty()
            && Words.ofType(type.name()).hasAny(words("error errors failure fault reason code"));
    List<String> successes = new ArrayList<>();
    for (String constant : constants) {
      String upper = constant.toUpperCase(Locale.ROOT);
      if (meansSuccess(constant)
          || (NO_ERROR.contains(upper) && (ofErrors || !upper.equals("NONE")))
          || (BESIDE_OK.contains(constant) && constants.contains("OK"))) {
        successes.add(constant);
      }
    }
    for (String constant : successes.isEmpty() ? List.<String>of() : constants) {
      if (Words.of(constant).endsWithAny(ANSWERS) && !successes.contains(constant)) {
        successes.add(constant);
      }
    }
    return successes.size() == constants.size() ? List.of() : successes;
  }

  /** A class that is no enum counts if it is named as a status, and has no test to ask instead. */
  private static List<String> constantsOf(TypeView type) {
    return Words.ofType(type.name()).endsWithAny(words("code status"))
            && !ValueSigns.hasVerdict(type)
        ? type.namedValues()
        : type.constants();
  }

  /** Such as {@code OK}, {@code SEND_OK} or {@code Success}, but not {@code NOT_OK}. */
  public static boolean meansSuccess(String constant) {
    Words words = Words.of(constant);
    return words.hasAny(SUCCESS) && !words.hasAny(NEGATIONS);
  }
}
