package app;

import acme.Broker;
import dev.onceback.Futures;
import dev.onceback.Loop;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import support.Await;

public final class Habits {
  private static final Broker BROKER = new Broker();

  private Habits() {}

  static class Noting implements Broker.Reply<String> {
    @Override
    public void onSuccess(String value) {
      note(value);
    }

    @Override
    public void onFailure(Throwable error) {
      note(error.getMessage());
    }
  }

  static final class Ranked extends Noting implements Comparable<Ranked>, Broker.Chunks {
    private final int rank;

    Ranked(int rank) {
      this.rank = rank;
    }

    @Override
    public int compareTo(Ranked other) {
      return Integer.compare(rank, other.rank);
    }

    @Override
    public void onSuccess(byte[] chunk) {
      note(chunk.length);
    }

    @Override
    public String toString() {
      return "rank" + rank;
    }
  }

  static final class Inheriting extends Broker.Base implements Broker.Source {}

  public static void main(String[] scenes) {
    for (String scene : scenes) {
      Loop.run(() -> {
        try {
          Habits.class.getDeclaredMethod(scene).invoke(null);
        } catch (ReflectiveOperationException e) {
          note("caught " + e.getCause().getMessage());
        }
      });
      System.out.println(scene + ": " + String.join(", ", BROKER.events));
      BROKER.events.clear();
    }
  }

  private static void note(Object event) {
    BROKER.events.add(String.valueOf(event));
  }

  private static CompletableFuture<?> overload(String name, Object... arguments)
      throws ReflectiveOperationException {
    for (Method method : Broker.class.getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
        return (CompletableFuture<?>) method.invoke(BROKER, arguments);
      }
    }
    throw new NoSuchMethodException(name);
  }

  static void notification() throws Exception {
    BROKER.retry(new Noting());
    note(overload("retry").join());
  }

  static void cancelled() throws Exception {
    CompletableFuture<?> future = overload("send");
    BROKER.last.onCancelled();
    note(future.isCancelled());
  }

  static void guardReused() {
    BROKER.send(new Noting());
    BROKER.last.onSuccess("one");
    BROKER.send(BROKER.last);
    BROKER.last.onSuccess("two");
  }

  static void handedOnAfterCompleting() {
    BROKER.failThenSend(new Noting());
    BROKER.last.onSuccess("repeat");
  }

  static void comparable() {
    BROKER.enqueue(new Ranked(2));
    BROKER.enqueue(new Ranked(1));
    note(BROKER.queue.peek());
  }

  static void namesake() {
    BROKER.stream(new Ranked(0));
  }

  static void librarysOwn() {
    BROKER.inspect(new Broker.Tagged());
  }

  static void receiver() throws Exception {
    note(Await.failure(overload("repeat")).getMessage());
  }

  static void unreceived() throws Exception {
    note(overload("open", false).join());
    note(Await.failure(overload("open", true)).getMessage());
  }

  static void untraced() throws Exception {
    for (int i = 0; i < 1000; i++) {
      overload("retry").join();
    }
    CompletableFuture<?> future = overload("retry");
    note(future.join() + " " + Await.failure(overload("refuse")).getMessage());
  }

  static void onCancel() throws Exception {
    Futures.<String>from(BROKER::work).cancel(true);
    overload("work").cancel(true);
  }

  static void noWayToHear() {
    BROKER.refuse(
        new Broker.Opaque() {
          @Override
          public void onSuccess(String value) {}

          @Override
          public void onError(Broker.Problem problem) {
            note("told " + problem);
          }
        });
  }

  static void halfAPair() {
    BROKER.pair(null, error -> note("false timeout"));
    CompletableFuture<Throwable> later = new CompletableFuture<>();
    BROKER.pair(value -> {}, later::complete);
    note(Await.value(later).getClass().getSimpleName());
  }

  static void inherited() {
    new Inheriting().load(new Noting());
  }
}
