package com.acme.web;

import com.acme.store.Store;

public class Page {
  public String render() {
    return new Store().getAsync("page").join();
  }
}
