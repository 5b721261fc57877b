package app;

import acme.Store;
import dev.onceback.junit.AllowFinding;
import dev.onceback.junit.FindingKind;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Has the extension only by way of one method's annotation, so its class cannot fail. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OneMethod {
  private static Runnable again;

  @Test
  @Order(1)
  @AllowFinding(FindingKind.CALLED_SYNCHRONOUSLY)
  void annotated() {
    Work.call(callback -> again = Store.repeatable(callback));
  }

  @Test
  @Order(2)
  void notAnnotated() {
    again.run();
  }
}
