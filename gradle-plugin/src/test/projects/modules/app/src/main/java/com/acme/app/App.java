package com.acme.app;

import com.acme.store.Store;

public final class App {
  private App() {}

  public static void main(String[] args) {
    System.out.println(new Store().getAsync("key").join());
  }
}
