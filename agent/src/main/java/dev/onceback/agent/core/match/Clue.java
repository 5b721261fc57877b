package dev.onceback.agent.core.match;

import org.jspecify.annotations.Nullable;

/** One thing that can speak for a candidate, or against it. {@link Recogniser} has the list. */
interface Clue {
  /** Returns null if the clue has nothing to say. */
  @Nullable Opinion read(Candidate candidate);

  /** The most that a rule may say of a method, for this clue still to be heard. */
  default Standing heardUpTo() {
    return Standing.MATCHED;
  }

  /** How much a rule says of a method, the least first. */
  enum Standing {
    /** A user's pattern has matched its class. */
    MATCHED,
    /** A preset's has, whose choice of classes has been checked. */
    IN_PRESET,
    /** The rule says what the callback is. */
    DESCRIBED,
    /** The pattern names the method. */
    NAMED
  }

  /**
   * What a clue says.
   *
   * @param support how sure it is that the candidate is a completion; null if it speaks against
   * @param sentence why, in words that a user can check against the library's source
   * @param byNameAlone whether the support is too weak to show that a completion is owed
   */
  record Opinion(Verdict.@Nullable Confidence support, String sentence, boolean byNameAlone) {
    Opinion(Verdict.@Nullable Confidence support, String sentence) {
      this(support, sentence, false);
    }

    static @Nullable Opinion againstIf(boolean holds, String sentence) {
      return holds ? new Opinion(null, sentence) : null;
    }

    static @Nullable Opinion likelyIf(boolean holds, String sentence) {
      return holds ? new Opinion(Verdict.Confidence.LIKELY, sentence) : null;
    }

    static @Nullable Opinion possibleIf(boolean holds, String sentence) {
      return holds ? new Opinion(Verdict.Confidence.POSSIBLE, sentence) : null;
    }
  }
}
