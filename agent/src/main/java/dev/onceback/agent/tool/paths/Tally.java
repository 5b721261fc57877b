package dev.onceback.agent.tool.paths;

/** What a path has done with the callback so far. */
enum Tally {
  /** Nothing. */
  OWED,
  /** It was stored, or given to unknown code, which may or may not complete it. */
  HANDED_OFF,
  /** It was given to code that completes it once. */
  FORWARDED,
  COMPLETED;

  /** Whether one more completion would be the second. */
  boolean isSpent() {
    return this == FORWARDED || this == COMPLETED;
  }

  Tally handedOff() {
    return this == OWED ? HANDED_OFF : this;
  }
}
