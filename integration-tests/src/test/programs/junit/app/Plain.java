package app;

import acme.Store;
import org.junit.jupiter.api.Test;

/** Does not ask for the extension. */
class Plain {
  @Test
  void plainTwice() throws Exception {
    Work.misbehave();
    Work.SHARED.submit(() -> Work.misbehave()).get();
  }

  @Test
  void plainSynchronous() {
    Work.call(Store::atOnce);
  }
}
