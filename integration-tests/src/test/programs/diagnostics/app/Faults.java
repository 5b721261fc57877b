package app;

import acme.Mailbox;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import support.Await;

public final class Faults {
  private static final Mailbox MAILBOX = new Mailbox();

  private Faults() {}

  static final class Noted implements Mailbox.Receipt {
    final CompletableFuture<String> heard = new CompletableFuture<>();

    @Override
    public void onSuccess(String secret) {
      heard.complete(secret);
    }

    @Override
    public void onFailure(IOException error) {
      heard.completeExceptionally(error);
    }
  }

  public static void main(String[] args) throws Exception {
    Faults.class.getDeclaredMethod(args[0]).invoke(null);
  }

  /** Once the JVM exits, java.util.logging has no handlers, and standard error is used instead. */
  static void storyAndItsLog() throws Exception {
    story();
    Await.until(() ->
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("onceback-log")));
  }

  static void call() {
    MAILBOX.post(new Noted());
  }

  static void first() {
    MAILBOX.last.onSuccess("hunter2");
  }

  static void second() {
    MAILBOX.last.onFailure(new IOException("reset"));
  }

  static void story() throws InterruptedException {
    call();
    first();
    Thread other = new Thread(Faults::second, "reader");
    other.start();
    other.join();
  }

  static void afterManyCleanCalls() {
    for (int i = 0; i < 100_003; i++) {
      call();
      first();
      if (i >= 100_000) {
        second();
      }
    }
  }

  static void twoCallSites() {
    story(Faults::call);
    story(() -> MAILBOX.post(new Noted()));
    story(Faults::call);
  }

  private static void story(Runnable call) {
    call.run();
    first();
    first();
  }

  static void million() {
    for (int i = 0; i < 1_000_000; i++) {
      call();
      first();
      MAILBOX.last.onSuccess("again");
    }
  }

  static void collected() throws Exception {
    Noted noted = new Noted();
    WeakReference<Noted> reference = new WeakReference<>(noted);
    MAILBOX.lose(noted);
    noted = null;
    Future<?> future = (Future<?>) Mailbox.class.getMethod("lose").invoke(MAILBOX);
    try {
      MAILBOX.refuse(new Noted());
    } catch (IllegalArgumentException expected) {
      System.out.println("refused");
    }
    Await.until(() -> {
      System.gc();
      return reference.refersTo(null) && future.isDone();
    });
    System.out.println(Await.failure(future).getMessage());
  }

  static void pendingAtExit() {
    MAILBOX.keep(new Noted());
    long start = System.nanoTime();
    Await.until(() -> System.nanoTime() - start > 1_000_000_000);
    call();
    first();
  }

  static void timedOut() throws Exception {
    Noted noted = new Noted();
    MAILBOX.keep(noted);
    Future<?> future = (Future<?>) Mailbox.class.getMethod("lose").invoke(MAILBOX);
    Throwable error = Await.failure(noted.heard);
    System.out.println(
        error.getClass().getSimpleName() + " " + error.getCause().getClass().getSimpleName());
    System.out.println(Await.failure(future).getClass().getSimpleName());
    MAILBOX.kept.get(0).onSuccess("late");
  }

  static void overdue() {
    Noted noted = new Noted();
    MAILBOX.keep(noted);
    Await.until(() -> report().contains("never-called"));
    MAILBOX.kept.get(0).onSuccess("late");
    System.out.println(Await.value(noted.heard));
  }

  private static String report() {
    try {
      return Files.readString(Path.of("report.json"));
    } catch (IOException notYet) {
      return "";
    }
  }

  static void idle() {
    Mailbox.Courier courier = (letter, receipt) -> receipt.onSuccess(letter);
    courier.send("letter", new Noted());
  }
}
