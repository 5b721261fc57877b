package app;

import acme.Store;
import dev.onceback.junit.OncebackExtension;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tests, run one at a time, whose work goes wrong while a later one is running. */
@ExtendWith(OncebackExtension.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class Leftovers {
  private static final CountDownLatch GATE = new CountDownLatch(1);
  private static Runnable again;
  private static Thread background;

  @Test
  @Order(1)
  void startsSharedPool() throws Exception {
    Work.SHARED.submit(() -> {}).get();
  }

  @Test
  @Order(2)
  void usesIdleSharedPool() {
    Work.misbehaveOn(Work.SHARED);
  }

  @Test
  @Order(3)
  void leavesRepeat() {
    Work.call(callback -> again = Store.repeatable(callback));
  }

  @Test
  @Order(4)
  void leavesTask() {
    Work.SHARED.execute(() -> {
      Work.await(GATE);
      Work.call(Store::atOnce);
    });
  }

  @Test
  @Order(5)
  void leavesThread() {
    background = Work.misbehaveAfter(GATE);
  }

  @Test
  @Order(6)
  void bystander() throws Exception {
    again.run();
    GATE.countDown();
    background.join();
    Work.SHARED.submit(() -> {}).get();
  }
}
