package app;

import acme.Callback;
import acme.Names;
import acme.Repository;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** Compiles only if every overload has the right name and the full generic type. */
public final class Typed {
  private Typed() {}

  @SuppressWarnings("ReferenceEquality")
  public static void main(String[] args) {
    Names names = new Names();
    Repository<Integer, String> repository = names;
    CompletableFuture<String> found = repository.find(1);
    CompletableFuture<Long> size = names.sizeFuture("four");
    CompletableFuture<List<Integer>> largest = names.largest(List.of(1, 3, 2));
    CompletableFuture<Void> flushed = names.flush();
    CompletableFuture<Integer> read = names.read(5);
    CompletableFuture<String> checked = names.check(null);
    CompletableFuture<Integer> either = names.either(true);
    show("interface", found.getNow("deferred"));
    show(
        "virtual",
        new Names() {
          @Override
          public void find(Integer key, Callback<? super String> callback) {
            callback.complete(null, "override");
          }
        }.find(1).join());
    show("static", Repository.ping().join() + " " + Names.sum(1, 0.5, 'a').join());
    show("clash", names.size("four") + " " + size.join() + " " + names.ownFuture().join());
    show("generic", largest.join());
    show("varargs", names.joinFuture("a", "b").join());
    show("void", flushed.isDone() + " " + names.later().isDone());
    show("attachment", read.join());
    show("throw", Await.failure(names.broken()) == names.thrown);
    show(
        "outcome",
        checked.join() + " " + (Await.failure(names.check(names.thrown)) == names.thrown));
    show("pair", either.join() + " " + Await.failure(names.either(false)).getMessage());
    show("split", Await.failure(names.ask(404)).getMessage() + " " + names.ask(0).isCancelled());
    CompletableFuture<byte[]> fetched = names.fetch(0);
    show("status", fetched.join().length + " " + Await.failure(names.fetch(-101)));
    for (int i = 0; i < 100; i++) {
      show(i == 99 ? "twice" : null, names.twice().join());
    }

    CompletableFuture<AutoCloseable> opened = names.open("file");
    opened.cancel(true);
    show("cancel", names.handle.isCancelled());
    names.pending.get(0).complete(null, () -> show("unreceived", "closed"));
  }

  private static void show(String what, Object value) {
    if (what != null) {
      System.out.println(what + ": " + value);
    }
  }
}
