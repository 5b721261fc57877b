package app;

import acme.Store;
import acme.impl.MemoryStore;

public final class Client {
  private Client() {}

  public static void main(String[] args) {
    Store<String> store = new MemoryStore();
    System.out.println(store.get("k").thenApply(String::length).join());
    System.out.println(MemoryStore.count("k", 10).join() + 1);
  }
}
