package app;

import acme.Ledger;
import acme.Server;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import support.Await;

/** Plays the scenes that the arguments name, and prints what was heard in each. */
public final class Scenes {
  private static final List<Object> HEARD = new CopyOnWriteArrayList<>();
  private static final Ledger LEDGER = new Ledger();

  private Scenes() {}

  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) {
      HEARD.clear();
      Scenes.class.getDeclaredMethod(name).invoke(null);
      System.out.println(name + ": " + HEARD);
    }
  }

  static final class Records implements Ledger.Listener {
    @Override
    public void onSuccess(Ledger.Key key, String record) {
      HEARD.add(record);
    }

    @Override
    public void onFailure(Exception error) {
      HEARD.add(error.getMessage());
    }
  }

  static final class Declines implements Server.Handler {
    @Override
    public boolean handle(String path, Server.Callback callback) {
      return false;
    }
  }

  static final class Shop implements Server.Handler {
    @Override
    public boolean handle(String path, Server.Callback callback) {
      if (path.equals("answered")) {
        callback.succeeded();
      }
      return !path.equals("declined");
    }
  }

  static void overloads() {
    CompletableFuture<String> entry = LEDGER.read(7);
    CompletableFuture<String> record = LEDGER.getFuture(new Ledger.Key("a"));
    CompletableFuture<String> result = LEDGER.fetch("b");
    HEARD.addAll(List.of(Await.value(entry), Await.value(record), Await.value(result)));
    HEARD.add(Await.failure(LEDGER.read(-1)).getMessage());
    HEARD.add(Await.failure(LEDGER.fetch("")).getMessage());
  }

  static void notLast() {
    LEDGER.get(new Records(), new Ledger.Key("a"), "field");
    Await.until(() -> !HEARD.isEmpty());
  }

  static void typeVariable() {
    LEDGER.typed(new Records());
  }

  static void twiceInDoubt() {
    LEDGER.emit("e", HEARD::add);
    LEDGER.answer(2);
  }

  static void listener() {
    for (int i = 0; i < 2; i++) {
      LEDGER.emit("e", HEARD::add);
      LEDGER.answer(5);
    }
  }

  static void handlers() {
    for (String path : List.of("answered", "declined", "forgotten")) {
      HEARD.add(Await.value(Server.request(path, List.of(new Declines(), new Shop()))));
    }
  }

  static void recursion() {
    chain(100);
  }

  private static void chain(int left) {
    if (left > 0) {
      LEDGER.read(1, (code, id, entry, context) -> chain(left - 1), null);
    }
  }
}
