package app;

import acme.Callback;
import acme.Decoding;
import acme.Expiring;
import acme.Progressive;
import acme.Reply;
import acme.Skeleton;
import acme.Store;
import acme.Urgent;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import support.Await;

/** Prints what each kind of callback hears. It is woven with tick=off. */
public final class Kinds {
  private static final List<String> HEARD = new ArrayList<>();

  private static class Plain implements Callback<String> {
    @Override
    public void done(Throwable error, String value) {
      HEARD.add(value);
    }
  }

  private static final class Task extends Plain implements Runnable {
    @Override
    public void run() {}
  }

  private static final class Rush extends Plain implements Urgent {}

  private static final class Stored extends Plain implements Serializable {}

  private static final class Watching extends Plain implements Progressive<String> {
    @Override
    public void progress(int percent) {
      HEARD.add(percent + "%");
    }
  }

  private static final class Fleshed extends Skeleton<String> {
    @Override
    public void done(Throwable error, String value) {
      HEARD.add(value);
    }
  }

  private static final class Timed extends Expiring<String> {
    @Override
    public void done(Throwable error, String value) {
      HEARD.add(value);
    }
  }

  private static final class Typed implements Decoding<String> {
    @Override
    public void done(Throwable error, String value) {
      HEARD.add(value);
    }
  }

  private static class OverridesNone implements Reply {
    @Override
    public void done(Throwable error, String value) {
      HEARD.add(value);
    }
  }

  private static class OverridesSome extends OverridesNone {
    @Override
    public String label() {
      return "own";
    }
  }

  private static final class OverridesAll extends OverridesSome {
    @Override
    public void succeed(String value) {
      HEARD.add("succeed " + value);
    }
  }

  private Kinds() {}

  public static void main(String[] args) {
    Store store = new Store();
    for (Callback<String> callback :
        List.of(
            new Plain(),
            new Task(),
            new Watching(),
            new Fleshed(),
            new Rush(),
            new Stored(),
            new Timed())) {
      store.get("key", callback);
      print(callback.getClass().getSimpleName());
    }
    for (Reply reply : List.of(new OverridesNone(), new OverridesSome(), new OverridesAll())) {
      store.label(reply);
      print(reply.getClass().getSimpleName());
    }
    store.decode(new Typed());
    print("Typed");
    Plain queued = new Plain();
    store.enqueue(queued);
    System.out.println("cancelled: " + store.cancel(queued));
    System.out.println("lost: " + Await.failure(store.lose()).getClass().getSimpleName());
  }

  private static void print(String kind) {
    System.out.println(kind + ": " + HEARD);
    HEARD.clear();
  }
}
