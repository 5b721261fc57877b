package dev.onceback.internal.finding;

/**
 * One event in the life of a call.
 *
 * @param thread the name of the thread it happened on
 * @param nanos when, by {@link System#nanoTime}
 * @param outcome what happened, in types and exceptions and never values; empty for the call itself
 */
public record CallEvent(String thread, long nanos, CapturedStack stack, String outcome) {
  public static CallEvent now(CapturedStack stack, String outcome) {
    Thread current = Thread.currentThread();
    String name = current.getName();
    return new CallEvent(
        name.isEmpty() ? current.toString() : name, System.nanoTime(), stack, outcome);
  }
}
