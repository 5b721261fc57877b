package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.onceback.junit.OncebackExtension;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OncebackExtension.class)
class StoreTest {
  @Test
  void getsAValue() throws Exception {
    assertEquals("value", new Store().get("key").get());
  }

  @Test
  void refusesAnEmptyKey() {
    assertThrows(ExecutionException.class, () -> new Store().get("").get());
  }
}
