package dev.onceback.junit;

import java.util.Locale;

/**
 * The ways in which a call can break its contract.
 *
 * <pre>
 * &#64;AllowFinding({FindingKind.CALLED_SYNCHRONOUSLY, FindingKind.UNGUARDED})
 * </pre>
 */
public enum FindingKind {
  /** The callback was completed more than once. */
  CALLED_TWICE,
  /** The callback was completed on the calling thread before the method returned. */
  CALLED_SYNCHRONOUSLY,
  /** The callback threw, and was then told of a failure. */
  CALLBACK_THREW,
  /** The method threw and also completed its callback. */
  THREW_AND_CALLED,
  /** The callback timed out, was lost, or was still owed when the test ended. */
  NEVER_CALLED,
  /** The callback could not be wrapped faithfully, and was passed on without a guard. */
  UNGUARDED;

  /** The name in logs and reports. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
