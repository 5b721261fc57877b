package dev.onceback.agent.core.report;

/**
 * How much a guarded method ran.
 *
 * @param pending how many of its calls had not completed when the report was written
 * @param passedOn whether it also ran with a callback that it did not guard itself, as it does when
 *     the call is counted at its overload or at the method that called it
 */
public record GuardedMethod(String method, long calls, long pending, boolean passedOn) {
  public boolean ran() {
    return calls > 0 || passedOn;
  }
}
