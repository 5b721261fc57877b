package app;

import acme.Store;

/** Uses no overload. */
final class Bystander {
  void read(Store store) {
    store.get("key", (value, error) -> {});
  }
}
