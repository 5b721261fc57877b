package benchmarks.calls;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * Two threads make calls, and each completes the other's. Callbacks cross in batches, so that the
 * queue's cost does not hide the guard's.
 */
@State(Scope.Thread)
@OperationsPerInvocation(CrossThreadCall.BATCH)
public class CrossThreadCall {
  static final int BATCH = 256;

  /** The batches on their way to each thread. */
  @State(Scope.Benchmark)
  public static class Queues {
    final Queue<Callback[]> toFirst = new ArrayBlockingQueue<>(4);
    final Queue<Callback[]> toSecond = new ArrayBlockingQueue<>(4);
  }

  @Param("NONE")
  public Guard guard = Guard.NONE;

  private final Store store = new Store();
  private final Callback callback = (error, value) -> {};
  private boolean first;
  private Runnable checkTimeout = () -> {};

  @Setup
  public void start(ThreadParams thread) {
    first = thread.getThreadIndex() == 0;
    checkTimeout = Check.timeout(guard);
    Check.wrapper(guard, store, callback);
  }

  @TearDown
  public void stop() {
    checkTimeout.run();
    Check.wrapper(guard, store, callback);
  }

  @Benchmark
  public void asGiven(Queues queues, Control control) {
    Callback[] batch = new Callback[BATCH];
    for (int i = 0; i < BATCH; i++) {
      store.get(callback);
      batch[i] = store.pending;
    }
    exchange(batch, queues, control);
  }

  @Benchmark
  public void wrapped(Queues queues, Control control) {
    Callback[] batch = new Callback[BATCH];
    for (int i = 0; i < BATCH; i++) {
      store.get(new Once(callback));
      batch[i] = store.pending;
    }
    exchange(batch, queues, control);
  }

  @SuppressWarnings("ThreadPriorityCheck") // With few cores, the other thread may need this one's.
  private void exchange(Callback[] batch, Queues queues, Control control) {
    Queue<Callback[]> in = first ? queues.toFirst : queues.toSecond;
    Queue<Callback[]> out = first ? queues.toSecond : queues.toFirst;
    boolean sent;
    do {
      sent = out.offer(batch);
      Callback[] theirs = in.poll();
      if (theirs != null) {
        complete(theirs);
      } else if (!sent) {
        Thread.yield();
      }
    } while (!sent && !control.stopMeasurement);
    if (!sent) {
      complete(batch);
    }
  }

  private static void complete(Callback[] batch) {
    for (Callback each : batch) {
      each.complete(null, "value");
    }
  }
}
