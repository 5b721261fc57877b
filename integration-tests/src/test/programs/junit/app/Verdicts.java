package app;

import acme.Store;
import dev.onceback.junit.AllowFinding;
import dev.onceback.junit.ExpectFinding;
import dev.onceback.junit.FindingKind;
import dev.onceback.junit.OncebackExtension;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tests whose verdict is the same whether they run one at a time or all at once. */
@ExtendWith(OncebackExtension.class)
class Verdicts {
  @Test
  void clean() {
    Work.call(Store::once);
  }

  @Test
  void twice() {
    Work.call(Store::twice);
  }

  @Test
  void thrice() {
    for (int i = 0; i < 3; i++) {
      Work.misbehave();
    }
  }

  @Test
  void synchronous() {
    Work.call(Store::atOnce);
  }

  @Test
  void owed() {
    Store.never(Work.IGNORE);
  }

  @Test
  void inFlight() {
    CountDownLatch gate = new CountDownLatch(1);
    Store.after(gate, Work.IGNORE);
    Thread test = Thread.currentThread();
    new Thread(
            () -> {
              while (test.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
              }
              gate.countDown();
            })
        .start();
  }

  @Test
  void patient() {
    Store.accept(Work.IGNORE);
  }

  @Test
  void methodThrew() {
    Assertions.assertThrows(IllegalStateException.class, () -> Store.refuse(Work.IGNORE));
  }

  @Test
  void futureCancelled() throws Exception {
    overload("never").cancel(true);
  }

  @Test
  void futureOwed() throws Exception {
    overload("never");
  }

  @Test
  void futureClean() throws Exception {
    overload("once").join();
  }

  @Test
  void futureTwice() throws Exception {
    overload("twice").join();
  }

  private static CompletableFuture<?> overload(String name) throws Exception {
    return (CompletableFuture<?>) Store.class.getMethod(name).invoke(null);
  }

  @Test
  void failsItselfToo() {
    Work.misbehave();
    Assertions.fail("its own failure");
  }

  @Test
  void fromCallback() {
    Store.once((error, value) -> Work.misbehave());
  }

  @Test
  void onOwnThread() {
    Work.misbehaveOn(task -> new Thread(task).start());
  }

  @Test
  void onOwnPool() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Work.misbehaveOn(pool);
    pool.shutdown();
  }

  @Test
  void lambdaOnSharedPool() throws Exception {
    Work.SHARED.submit(() -> Work.misbehave()).get();
  }

  @Test
  void classOnSharedPool() throws Exception {
    Work.SHARED
        .submit(
            new Runnable() {
              @Override
              public void run() {
                Work.misbehave();
              }
            })
        .get();
  }

  @Test
  void cleanOnSharedPool() throws Exception {
    Work.SHARED.submit(() -> Work.call(Store::once)).get();
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void onTimeoutThread() {
    Work.misbehave();
  }

  @Test
  void preemptively() {
    Assertions.assertTimeoutPreemptively(Duration.ofMinutes(2), Work::misbehave);
  }

  @RepeatedTest(value = 3, name = "repetition{currentRepetition}")
  void repeated(RepetitionInfo repetition) {
    if (repetition.getCurrentRepetition() == 2) {
      Work.misbehaveOn(task -> new Thread(task).start());
    }
  }

  @TestFactory
  Stream<DynamicNode> factory() {
    return Stream.of(
        DynamicTest.dynamicTest("dynamicClean", () -> Work.call(Store::once)),
        DynamicContainer.dynamicContainer(
            "container", Stream.of(DynamicTest.dynamicTest("dynamicTwice", Work::misbehave))));
  }

  @TestFactory
  @ExpectFinding(FindingKind.CALLED_TWICE)
  Stream<DynamicTest> expectingFactory() {
    return Stream.of(
        DynamicTest.dynamicTest("dynamicQuiet", () -> {}),
        DynamicTest.dynamicTest("dynamicExpected", Work::misbehave));
  }

  @Test
  @ExpectFinding(FindingKind.CALLED_TWICE)
  void expected() {
    Store.twice(Work.IGNORE);
  }

  @Test
  @ExpectFinding(FindingKind.NEVER_CALLED)
  void expectedOwed() {
    Store.never(Work.IGNORE);
  }

  @Test
  @ExpectFinding(FindingKind.CALLED_TWICE)
  void expectedInVain() {
    Work.call(Store::once);
  }

  @Test
  @ExpectFinding(FindingKind.CALLED_TWICE)
  void expectedButAborted() {
    Assumptions.assumeTrue(false);
  }

  @Test
  @AllowFinding(FindingKind.CALLED_SYNCHRONOUSLY)
  void allowedAnother() {
    Work.call(Store::atOnce);
    Work.misbehave();
  }

  @Nested
  class SetUp {
    @BeforeEach
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void setUp() {
      Work.misbehave();
    }

    @Test
    void inBeforeEach() {}
  }

  @Nested
  class TearDown {
    private final CountDownLatch gate = new CountDownLatch(1);

    @Test
    void inAfterEach() {
      Store.after(gate, Work.IGNORE);
    }

    @AfterEach
    void tearDown() {
      gate.countDown();
      Work.misbehave();
    }
  }

  @Nested
  class Fixture {
    @BeforeAll
    static void setUp() {
      Work.misbehave();
    }

    @Test
    void afterBadFixture() {}
  }

  @Nested
  @AllowFinding(FindingKind.CALLED_TWICE)
  class Lenient {
    @Test
    void allowedUnused() {}

    @Nested
    class Inner {
      @Test
      @AllowFinding(FindingKind.CALLED_SYNCHRONOUSLY)
      void allowedTwoWays() {
        Work.call(Store::atOnce);
        Work.misbehave();
      }
    }
  }

  @Nested
  @ExpectFinding(FindingKind.CALLED_TWICE)
  class Demanding {
    @Test
    void expectedByClass() {
      Work.misbehave();
    }

    @Test
    void expectedByClassInVain() {}
  }
}
