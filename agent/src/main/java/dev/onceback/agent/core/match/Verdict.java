package dev.onceback.agent.core.match;

import java.util.List;

/**
 * Why a method was taken, and how sure that is.
 *
 * @param evidence sentences that a user can check against the library's source
 * @param onlyThrows whether its body can do nothing but throw, as an unsupported operation's
 */
public record Verdict(
    Confidence confidence, List<String> evidence, Seniority seniority, boolean onlyThrows) {

  /** How far Onceback may go. */
  public enum Confidence {
    /** A preset or the user has named or described the method. */
    CERTAIN,
    /** Its callback has a shape that is seldom anything but a completion. */
    LIKELY,
    /** It may be a listener, so it is not deferred, and a second success is delivered. */
    POSSIBLE
  }

  /** Whether it took more than a plain shape in a plain place to recognise it. */
  public boolean inferred() {
    return seniority.tier() != Seniority.Tier.PLAIN;
  }
}
