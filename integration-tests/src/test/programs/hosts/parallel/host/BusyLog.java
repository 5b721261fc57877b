package host;

import acme.Callback;
import acme.Probe;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import support.Await;

/**
 * One thread holds the log's lock and needs a class, as any that formats a message may. Another is
 * loading that class, and Onceback has a warning about it.
 */
public final class BusyLog {
  private static final Object LOCK = new Object();

  private BusyLog() {}

  public static final class Rivals {
    public void get(String key, Callback<String> callback) {
      callback.done(null, key);
      callback.done(null, key);
    }

    public void get(String key, BiConsumer<String, Throwable> callback) {}
  }

  private static boolean isWriting(Thread thread) {
    return Arrays.toString(thread.getStackTrace()).contains("BusyLog$1.write");
  }

  public static void main(String[] arguments) {
    CountDownLatch written = new CountDownLatch(1);
    OutputStream log =
        new OutputStream() {
          @Override
          public void write(int b) {
            synchronized (LOCK) {
              written.countDown();
            }
          }
        };
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    Thread loading = new Thread(() -> System.out.println(Rivals.class.getName()));
    synchronized (LOCK) {
      loading.start();
      Await.until(() -> !loading.isAlive() || loading.getState() == Thread.State.BLOCKED);
      if (loading.isAlive() && isWriting(loading)) {
        System.out.println("loading the class now would deadlock");
        Runtime.getRuntime().halt(1);
      }
      System.out.println(Rivals.class.getName());
    }
    Await.zero(written);
    Rivals rivals = new Rivals();
    System.out.println(
        Probe.of(
            rivals,
            "get",
            (key, heard) -> rivals.get(key, (Throwable error, String v) -> heard.accept(v))));
  }
}
