package dev.onceback.internal.call;

/** What an operator can switch every guarded method of a running JVM to. */
public enum Enforcement {
  /** As configured, except that methods which only reported now enforce. */
  ENFORCE,
  REPORT,
  /** Callbacks are passed on untouched, and nothing is counted or recorded. */
  OFF;

  Policy applyTo(Policy configured) {
    if (this == ENFORCE && configured.enforces()) {
      return configured;
    }
    return new Policy(
        this == ENFORCE ? Policy.Mode.ENFORCE : Policy.Mode.REPORT,
        configured.defers(),
        configured.executor(),
        configured.throwsToCallback(),
        configured.timeoutNanos(),
        this == OFF ? Policy.Tracing.OFF : configured.tracing(),
        this == OFF ? Policy.Scrutiny.NONE : configured.scrutiny());
  }
}
