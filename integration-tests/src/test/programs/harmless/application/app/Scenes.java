package app;

import acme.Callback;
import acme.Downloads;
import acme.Habits;
import acme.Store;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import support.Await;

/** Plays the scenes that the arguments name, and prints what the callbacks heard in each. */
public final class Scenes {
  private static final List<String> HEARD = new CopyOnWriteArrayList<>();

  private Scenes() {}

  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) {
      HEARD.clear();
      Scenes.class.getDeclaredMethod(name).invoke(null);
      System.out.println(name + ": " + String.join(" ", HEARD));
    }
  }

  static final class Screen implements Callback<String> {
    @Override
    public void done(String value, Throwable error) {
      HEARD.add(error == null ? value : error.getClass().getSimpleName());
    }
  }

  static final class Attempts extends Habits.Counting {
    @Override
    public void onSuccess(String value) {
      HEARD.add(value + attempts);
    }

    @Override
    public void onFailure(Throwable error) {
      HEARD.add(error.getClass().getSimpleName());
    }
  }

  /** A callback that notes whether it runs on another thread than this one. */
  private static Callback<String> notingMove() {
    Thread caller = Thread.currentThread();
    return (value, error) -> HEARD.add("moved=" + !caller.equals(Thread.currentThread()));
  }

  /** A lambda and an object, both new. */
  private static List<Callback<String>> bothKinds() {
    List<String> heard = HEARD; // A lambda that captures nothing would be one object for all calls.
    return List.of((value, error) -> heard.add(value), new Screen());
  }

  static void withdrawn() {
    for (Callback<String> callback : bothKinds()) {
      Downloads downloads = new Downloads();
      downloads.fetch("a", callback);
      downloads.abandon(callback);
      downloads.finish(1);
    }
  }

  static void completedTwice() {
    for (Callback<String> callback : bothKinds()) {
      Downloads downloads = new Downloads();
      downloads.fetch("a", callback);
      downloads.finish(2);
    }
  }

  static void shared() {
    for (Callback<String> callback : bothKinds()) {
      Downloads downloads = new Downloads();
      downloads.fetch("a", callback);
      downloads.fetch("b", callback);
      downloads.finish(1);
    }
  }

  static void sharedAndCompletedTwice() {
    Callback<String> callback = new Screen();
    Downloads downloads = new Downloads();
    downloads.fetch("a", callback);
    downloads.fetch("b", callback);
    downloads.finish(2);
  }

  static void calledByItsOwner() {
    Callback<String> callback = new Screen();
    Downloads downloads = new Downloads();
    downloads.fetch("a", callback);
    downloads.finish(1);
    callback.done("own", null);
  }

  static void lost() {
    Downloads downloads = new Downloads();
    WeakReference<Object> gone = new WeakReference<>(loseOne(downloads));
    Await.until(() -> {
      System.gc();
      return gone.get() == null;
    });
  }

  private static Object loseOne(Downloads downloads) {
    Callback<String> callback = new Screen();
    downloads.fetch("a", callback);
    downloads.finish(0);
    return callback;
  }

  static void sentinel() {
    HEARD.add("quiet=" + new Habits.Sentinel().write(Habits.Sentinel.QUIET));
  }

  static void monitor() {
    new Habits.Monitor()
        .send(
            new Callback<>() {
              @Override
              public void done(String value, Throwable error) {
                HEARD.add("locked=" + Thread.holdsLock(this));
              }
            });
  }

  static void weak() {
    for (Callback<String> callback : bothKinds()) {
      Habits.Weak library = new Habits.Weak();
      library.load(callback);
      try {
        System.gc();
        library.finish();
      } finally {
        Reference.reachabilityFence(callback);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  static void handedBack() {
    for (Callback<String> callback : bothKinds()) {
      Habits.HandBack library = new Habits.HandBack();
      library.start(callback);
      HEARD.add("same=" + (library.current() == callback));
      library.current().done("finished", null);
    }
  }

  static void lent() {
    new Habits.Lender().read((buffer, error) -> HEARD.add(buffer.toString()));
  }

  static void staged() {
    new Habits.Staged().send(notingMove()).join();
    HEARD.add("joined");
  }

  static void refused() {
    new Habits.Staged().refuse(notingMove());
    Await.until(() -> !HEARD.isEmpty());
  }

  static void stateful() {
    new Habits.Stateful().twice(new Attempts());
    Await.until(() -> !HEARD.isEmpty());
  }

  static void selfDriven() {
    HEARD.add("steps=" + new Habits.Driver().pump());
  }

  static void statefulTimedOut() {
    new Habits.Stateful().never(new Attempts());
    Await.until(() -> !HEARD.isEmpty());
  }

  static void librarysOwnCallback() {
    HEARD.add(new Store().getNow("inline"));
  }

  static void applicationsCallback() {
    new Store().get("k", notingMove());
    Await.until(() -> !HEARD.isEmpty());
  }

  static void runByTheLibrary() {
    new Store().serve(Scenes::applicationsCallback);
  }

  static void chainRunByTheLibrary() {
    Store store = new Store();
    CompletableFuture<Thread> end = new CompletableFuture<>();
    store.serve(() -> chain(store, 50_000, end));
    HEARD.add("sameThread=" + Thread.currentThread().equals(end.getNow(null)));
  }

  private static void chain(Store store, int left, CompletableFuture<Thread> end) {
    if (left == 0) {
      end.complete(Thread.currentThread());
    } else {
      store.get("k", (value, error) -> chain(store, left - 1, end));
    }
  }
}
