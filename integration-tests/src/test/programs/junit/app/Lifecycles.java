package app;

import static dev.onceback.junit.FindingKind.CALLED_SYNCHRONOUSLY;
import static dev.onceback.junit.FindingKind.NEVER_CALLED;

import acme.Store;
import dev.onceback.junit.AllowFinding;
import dev.onceback.junit.OncebackExtension;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which JUnit makes, repeats and closes a test class. */
@ExtendWith(OncebackExtension.class)
class Lifecycles {
  /** Answers its calls when it is closed. */
  static final class Client implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);

    void ask() {
      Store.after(closed, (error, value) -> {});
    }

    @Override
    public void close() {
      closed.countDown();
    }
  }

  @Nested
  class Closing {
    @AutoClose static final Client SHARED = new Client();
    @AutoClose final Client client = new Client();

    @BeforeAll
    static void askEarly() {
      SHARED.ask();
    }

    @Test
    void answeredByClose() {
      client.ask();
    }

    @Test
    void lostDespiteClose() {
      Store.never((error, value) -> {});
    }
  }

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  @AllowFinding(CALLED_SYNCHRONOUSLY)
  class AllowedConstructor {
    AllowedConstructor() {
      Store.atOnce((error, value) -> {});
    }

    @Test
    void afterAllowedConstructor() {}
  }

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class FaultyConstructor {
    FaultyConstructor() {
      Store.atOnce((error, value) -> {});
    }

    @Test
    void afterFaultyConstructor() {}
  }

  @AllowFinding(CALLED_SYNCHRONOUSLY)
  interface Cached {}

  @Nested
  @AllowFinding(NEVER_CALLED)
  class Implementing implements Cached {
    @Test
    void allowedByInterface() {
      Store.atOnce((error, value) -> {});
    }
  }

  @Nested
  @ParameterizedClass
  @ValueSource(booleans = {false, true})
  class Parameterised {
    @Parameter boolean faulty;

    @BeforeParameterizedClassInvocation
    static void prepare(boolean faulty) {
      if (faulty) {
        Store.atOnce((error, value) -> {});
      }
    }

    @Test
    void inEachInvocation() {
      if (faulty) {
        Store.never((error, value) -> {});
      }
    }
  }
}
