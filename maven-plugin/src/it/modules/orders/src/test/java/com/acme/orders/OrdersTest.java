package com.acme.orders;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

public class OrdersTest {
  public void load(BiConsumer<String, Throwable> callback) {
    callback.accept("first", null);
    callback.accept("second", null);
  }

  @Test
  void loads() {
    load((value, error) -> {});
  }
}
