package dev.onceback.internal.call;

/**
 * Notices that a method which was only inferred to complete once takes a listener: nearly every one
 * of its traced calls succeeds again. A bug repeats now and then, or repeats with a failure.
 */
final class ListenerDetector {
  private static final int ENOUGH_REPEATS = 4;

  private int completed;
  private int repeating;
  private int repeats;
  private volatile boolean listener;

  boolean isListener() {
    return listener;
  }

  synchronized void completed() {
    completed++;
  }

  /** Notes a further success. Returns true once: when that is the proof. */
  synchronized boolean succeededAgain(Trace call) {
    repeating += call.repeated ? 0 : 1;
    call.repeated = true;
    boolean proven = !listener && ++repeats >= ENOUGH_REPEATS && 10L * repeating >= 9L * completed;
    listener |= proven;
    return proven;
  }
}
