package com.acme.app;

import com.acme.store.Store;

public final class App {
  private App() {}

  static String read(String key) {
    return new Store().getAsync(key).join();
  }

  public static void main(String[] args) {
    System.out.println(read(args[0]));
  }
}
