package com.acme.store;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StoreTest {
  @Test
  void refusesAnEmptyKey() {
    assertTrue(new Store().getAsync("").isCompletedExceptionally());
  }
}
