package com.acme;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

public final class Pages {
  private Pages() {}

  public static CompletableFuture<Integer> status(String url) {
    Call call = new OkHttpClient().newCall(new Request.Builder().url(url).build());
    return call.enqueue().thenApply(Response::code);
  }

  /** Both agents rewrite this class. */
  public static void greet(String name, BiConsumer<String, Throwable> callback) {
    new Thread(() -> callback.accept("Hello, " + name, null)).start();
  }

  public static void main(String[] args) {
    System.out.println(status(args[0]).join());
    System.exit(0);
  }
}
