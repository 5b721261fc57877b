package dev.onceback.internal.call;

/** Whether a method's calls may yet show that it takes listeners, and was guarded by mistake. */
public enum Trial {
  /** A user or a preset has plainly chosen it, so it stays once-only however often it repeats. */
  NONE,
  /** It was inferred. One call's third success proves a stream. */
  ON_TRIAL,
  /** As above, and until then nothing is deferred and a second success is delivered. */
  IN_DOUBT
}
