package com.acme.woven;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CacheTest {
  @Test
  void testsCallTheModulesOwnOverloads() {
    assertEquals("value of key", new Cache().getAsync("key").join());
  }
}
