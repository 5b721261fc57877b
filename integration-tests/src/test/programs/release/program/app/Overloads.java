package app;

import acme.Lengths;
import acme.Promise;
import acme.Source;
import acme.Store;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Links to each form of overload, and prints what its future holds. */
public final class Overloads {
  private Overloads() {}

  public static void main(String[] args) {
    Store store = new Store();
    print("plain", store.get("a"));
    print("throwing", store.remove("a"));
    print("clash", store.putFuture("a"));
    System.out.println("clashed with: " + store.put("a"));
    print("static", Store.open("a").thenCompose(opened -> opened.get("b")));
    Source<String, Integer> source = new Lengths();
    print("interface", source.read("four"));
    print("inherited", new Lengths().read("three"));
    print("default method", source.readNothing());
    print("generic", store.max(List.of(1, 3, 2)));
    print("varargs", store.joinFuture("a", "b", "c"));
    print("two parameters", store.divide(6L, 3));
    print("two parameters, failing", store.divide(6L, 0));
    print("value only", store.size());
    CompletableFuture<List<Object>> all = store.stat();
    print("values=all", all);
    print("values=first", store.statFirst());
    print("values=2", store.statTwo());
    CompletableFuture<Map<String, Object>> named = store.statNamed();
    print("values=names", named.thenApply(TreeMap::new));
    Promise<String> promised = store.promised();
    System.out.println("future=class: " + promised.await());
    System.out.println("future=method: " + store.made().await());
    print("future=CompletionStage", store.staged());
    Store.Task<String> task = store.tasked();
    print("future=subclass", task);
  }

  static void print(String scene, CompletionStage<?> stage) {
    Object outcome =
        stage
            .handle((value, error) -> error == null ? value : describe(error))
            .toCompletableFuture()
            .join();
    System.out.println(scene + ": " + outcome);
  }

  /** Leaves out the messages that Onceback words. */
  static String describe(Throwable error) {
    return error instanceof java.io.IOException ? error.toString() : error.getClass().getName();
  }
}
