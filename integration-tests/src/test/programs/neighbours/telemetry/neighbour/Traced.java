package neighbour;

import acme.Callback;
import acme.Checkup;
import acme.Probe;
import acme.Store;
import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Scope;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import support.Await;

public final class Traced {
  private Traced() {}

  /** OpenTelemetry adds fields and interfaces to every Runnable. */
  private static final class Task implements Callback<String>, Runnable {
    private final Consumer<String> heard;

    Task(Consumer<String> heard) {
      this.heard = heard;
    }

    @Override
    public void done(Throwable error, String value) {
      heard.accept(value);
    }

    @Override
    public void run() {}
  }

  /** Both agents add members to this class. */
  public static final class Worker implements Runnable {
    public void work(String key, Callback<String> callback) {
      callback.done(null, key);
      callback.done(null, key);
    }

    @Override
    public void run() {}
  }

  public static void main(String[] arguments) {
    Span span = GlobalOpenTelemetry.getTracer("test").spanBuilder("request").startSpan();
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try (Scope scope = span.makeCurrent()) {
      System.out.println(new Checkup().get());
      Worker worker = new Worker();
      System.out.println(Probe.guard((key, heard) -> new Store().get(key, new Task(heard))));
      System.out.println(
          Probe.of(worker, "work", (key, heard) -> worker.work(key, new Task(heard))));
      Span seen = Await.value(pool.submit(() -> Span.current()));
      System.out.println(
          "traced: " + (seen.isRecording() && seen.getSpanContext().equals(span.getSpanContext())));
    } finally {
      span.end();
      pool.shutdown();
    }
  }
}
