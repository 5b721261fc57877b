package dev.onceback.internal.finding;

/** The ways in which a call can go wrong. */
public enum Kind {
  CALLED_TWICE("called-twice"),
  CALLED_SYNCHRONOUSLY("called-synchronously"),
  CALLBACK_THREW("callback-threw"),
  THREW_AND_CALLED("threw-and-called"),
  NEVER_CALLED("never-called"),
  UNGUARDED("unguarded");

  private final String label;

  Kind(String label) {
    this.label = label;
  }

  /** The name in logs and reports. */
  public String label() {
    return label;
  }

  /** What happened. */
  public String meaning() {
    return switch (this) {
      case CALLED_TWICE -> "The callback was completed more than once.";
      case CALLED_SYNCHRONOUSLY -> "The callback was completed before the method returned.";
      case CALLBACK_THREW -> "The callback threw, and was then told of a failure.";
      case THREW_AND_CALLED -> "The method threw and also completed its callback.";
      case NEVER_CALLED -> "The callback was not completed.";
      case UNGUARDED -> "The callback was passed on without a guard.";
    };
  }

  /** What to do about it. */
  public String advice() {
    return switch (this) {
      case CALLED_TWICE ->
          "Look for a missing return after the first completion; the second may be the true outcome."
              + " If this callback is a listener, exclude the method.";
      case CALLED_SYNCHRONOUSLY ->
          "Code that relies on the callback having run by then needs tick=off for this method.";
      case CALLBACK_THREW -> "Catch the exception inside the callback.";
      case THREW_AND_CALLED ->
          "The method should report a failure one way only; throws=callback makes it so.";
      case NEVER_CALLED ->
          "Look for a path that neither completes nor throws. In mode=enforce, a timeout fails such calls.";
      case UNGUARDED ->
          "It behaves as it would without Onceback. A plain class that implements only the callback's interface can be guarded.";
    };
  }
}
