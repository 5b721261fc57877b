package app;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import support.Await;

/** Notes which keys have been delivered, in one bit each. */
final class Ledger {
  private final AtomicLongArray seen;
  private final AtomicInteger delivered = new AtomicInteger();
  private final AtomicInteger repeated = new AtomicInteger();

  Ledger(int keys) {
    seen = new AtomicLongArray(keys / 64 + 1);
  }

  void note(int key) {
    long bit = 1L << key;
    long before = seen.getAndAccumulate(key / 64, bit, (bits, more) -> bits | more);
    ((before & bit) == 0 ? delivered : repeated).incrementAndGet();
  }

  boolean has(int key) {
    return (seen.get(key / 64) & (1L << key)) != 0;
  }

  /** Waits for this many keys, and says what came. */
  String await(int keys) {
    Await.until(() -> delivered.get() >= keys);
    return toString();
  }

  @Override
  public String toString() {
    return "delivered=" + delivered + " repeated=" + repeated;
  }
}
