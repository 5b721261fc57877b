package com.acme.app;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.acme.store.Store;
import org.junit.jupiter.api.Test;

class AppTest {
  @Test
  void refusesAnEmptyKey() {
    assertTrue(new Store().getAsync("").isCompletedExceptionally());
  }
}
