package app;

import acme.Store;
import dev.onceback.junit.OncebackExtension;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Two tests that run at once, on a pool whose thread the innocent one started. */
@ExtendWith(OncebackExtension.class)
class Overlap {
  private static final ExecutorService POOL = Executors.newSingleThreadExecutor();
  private static final CountDownLatch STARTED = new CountDownLatch(1);
  private static final CountDownLatch DONE = new CountDownLatch(1);

  @Test
  void starter() throws Exception {
    POOL.submit(() -> {}).get();
    STARTED.countDown();
    Work.await(DONE);
  }

  @Test
  void user() throws Exception {
    Work.await(STARTED);
    POOL.submit(() -> Work.call(Store::atOnce)).get();
    Work.misbehaveOn(POOL);
    DONE.countDown();
  }
}
