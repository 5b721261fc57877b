package dev.onceback.agent.core.match;

import java.util.List;

/**
 * Why a method was taken, and how sure that is.
 *
 * @param evidence sentences that a user can check against the library's source
 * @param inferred whether only {@link Inference} found it. Its overload then yields to the others'.
 */
public record Verdict(Confidence confidence, List<String> evidence, boolean inferred) {
  /** How far Onceback may go. */
  public enum Confidence {
    /** A preset or the user has named or described the method. */
    CERTAIN,
    /** Its callback has a shape that is seldom anything but a completion. */
    LIKELY,
    /** It may be a listener, so it is not deferred, and a second success is delivered. */
    POSSIBLE
  }
}
