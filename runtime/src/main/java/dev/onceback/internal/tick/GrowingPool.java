package dev.onceback.internal.tick;

import dev.onceback.internal.system.IsolatedThreadFactory;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * A pool of tick threads, which its owner resizes as tasks turn out to block. Its threads end
 * almost as soon as they are idle.
 */
final class GrowingPool extends ThreadPoolExecutor {
  static final int MOST_THREADS = 256;
  static final long IDLE_MILLIS = 20;

  GrowingPool(int threads, String name, boolean daemons) {
    super(
        threads,
        MOST_THREADS,
        IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        new LinkedBlockingQueue<>(),
        new IsolatedThreadFactory(name, daemons));
    allowCoreThreadTimeOut(true);
  }

  synchronized void growByOne() {
    resize(getCorePoolSize() + 1);
  }

  synchronized void resize(int threads) {
    int bounded = Math.max(1, Math.min(MOST_THREADS, threads));
    if (bounded != getCorePoolSize()) {
      setCorePoolSize(bounded);
    }
  }

  boolean hasBacklog() {
    return !getQueue().isEmpty();
  }
}
