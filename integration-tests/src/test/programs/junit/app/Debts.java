package app;

import acme.Store;
import dev.onceback.junit.ExpectFinding;
import dev.onceback.junit.FindingKind;
import dev.onceback.junit.OncebackExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs with a baseline that holds the calls of {@link #old}. */
@ExtendWith(OncebackExtension.class)
class Debts {
  @Test
  void onlyOld() {
    old();
  }

  @Test
  @ExpectFinding(FindingKind.CALLED_SYNCHRONOUSLY)
  void oldAndExpected() {
    old();
  }

  @Test
  void oldAndNew() {
    old();
    Store.atOnce((error, value) -> {});
  }

  private static void old() {
    Store.atOnce((error, value) -> {});
  }
}
