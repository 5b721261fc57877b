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
}
