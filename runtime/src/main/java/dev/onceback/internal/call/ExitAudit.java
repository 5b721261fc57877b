package dev.onceback.internal.call;

/**
 * Reports, as the JVM exits, the calls that are lost or have been pending too long. Only a
 * collection shows a loss, and the last one passed over calls that were buffered or came later, so
 * this asks for another. A run too short to have had one is left as it is.
 */
final class ExitAudit implements Runnable {
  private static final long LONG_PENDING_NANOS = 1_000_000_000;

  /** Collecting a heap with more than this in use would hold up the exit. */
  private static final long SMALL_HEAP = 256 << 20;

  @Override
  public void run() {
    Sweeper.sweep();
    if (Sweeper.heapAfterCollection() < SMALL_HEAP && isAnyPending()) {
      System.gc();
    }
    long now = System.nanoTime();
    for (PendingList list : Sweeper.lists()) {
      for (PendingCall call : list.snapshot()) {
        long age = now - call.start.nanos();
        if (call.refersTo(null)) {
          call.collected();
        } else if (age >= LONG_PENDING_NANOS
            && call.start.site().policy.scrutiny() == Policy.Scrutiny.FULL
            && !call.isInMethod()
            && call.isPending()) {
          call.report("It was still pending at exit, after " + age / 1_000_000 + " ms.");
        }
      }
    }
  }

  private static boolean isAnyPending() {
    for (PendingList list : Sweeper.lists()) {
      if (!list.isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
