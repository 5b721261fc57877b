package dev.onceback;

import static dev.onceback.Events.E;
import static dev.onceback.Events.errorOf;
import static dev.onceback.Events.eventsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class SourcesTest {
  /** Fills both output pipes many times over, then exits with a status or waits for input. */
  static final class Child {
    public static void main(String[] arguments) throws IOException {
      System.out.write(new byte[1 << 20]);
      System.err.write(new byte[1 << 20]);
      System.exit(arguments.length > 0 ? Integer.parseInt(arguments[0]) : System.in.read());
    }

    private Child() {}
  }

  private static ProcessBuilder child(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Jdk.JAVA, "-cp", Jdk.locationOf(Child.class).toString(), Child.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  @Test
  void aProcessWithFullPipesSucceeds() throws Exception {
    assertThat(Futures.asyncDone(Task.ofProcess(child("0")::start)).get()).isNull();
  }

  @Test
  void aNonZeroExitFails() throws Exception {
    assertThat(errorOf(Task.ofProcess(child("3")::start).apply()))
        .isInstanceOfSatisfying(
            ProcessExitException.class, exit -> assertThat(exit.status()).isEqualTo(3));
  }

  @Test
  void aProcessThatCannotStartFails(@TempDir Path empty) throws Exception {
    ProcessBuilder missing = new ProcessBuilder(empty.resolve("missing").toString());
    assertThat(errorOf(Task.ofProcess(missing::start).apply())).isInstanceOf(IOException.class);
  }

  @Test
  void cancellingDestroysTheProcess() throws Exception {
    Process process = child().start();
    Task.ofProcess(() -> process).apply().cancel(true);
    assertThat(process.waitFor()).isNotZero();
  }

  @Test
  void aPlainFutureGivesItsResultOrItsOwnException() throws Exception {
    FutureTask<Integer> good = new FutureTask<>(() -> 1);
    FutureTask<Integer> bad =
        new FutureTask<>(() -> {
          throw E;
        });
    CompletableFuture<Integer> result = Task.ofFuture(() -> good).apply();
    CompletableFuture<Integer> failure = Task.ofFuture(() -> bad).apply();
    good.run();
    bad.run();
    assertThat(result.get()).isEqualTo(1);
    assertThat(errorOf(failure)).isSameAs(E);
  }

  @Test
  void cancellingReachesAPlainFuture() {
    FutureTask<Integer> work = new FutureTask<>(() -> 1);
    Task.ofFuture(() -> work).apply().cancel(true);
    assertThat(work.isCancelled()).isTrue();
  }

  @Test
  void manySourcesBlockAtOnceAndNoneInTheCommonPool() throws Exception {
    int count = ForkJoinPool.getCommonPoolParallelism() + 8;
    CountDownLatch allBlocked = new CountDownLatch(count);
    List<String> threads = new CopyOnWriteArrayList<>();
    Task<Long> task =
        Task.ofStream(() ->
            new ScriptedStream(() -> {
              threads.add(Thread.currentThread().getName());
              allBlocked.countDown();
              allBlocked.await();
              return -1;
            }));
    Futures.all(Stream.generate(task::apply).limit(count).toList()).get();
    assertThat(threads).hasSize(count).allMatch(name -> name.startsWith("onceback-source-"));
  }

  @Test
  void aBlockingSourceCallsBackWithTheCallersContextClassLoader() throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    CompletableFuture<ClassLoader> seen = new CompletableFuture<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      thread.setContextClassLoader(loader);
      Task.ofStream(InputStream::nullInputStream)
          .run((error, count) -> seen.complete(Thread.currentThread().getContextClassLoader()));
      assertThat(seen.get()).isSameAs(loader);
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  @Test
  void aStreamIsDrainedAndClosed() throws Exception {
    AtomicInteger left = new AtomicInteger(5);
    ScriptedStream stream = new ScriptedStream(() -> left.getAndDecrement() > 0 ? 100 : -1);
    assertThat(Task.ofStream(() -> stream).apply().get()).isEqualTo(500);
    assertThat(stream.closed.getCount()).isZero();
  }

  @Test
  void aStreamThatFailsIsClosed() throws Exception {
    ScriptedStream stream =
        new ScriptedStream(() -> {
          throw E;
        });
    assertThat(errorOf(Task.ofStream(() -> stream).apply())).isSameAs(E);
    assertThat(stream.closed.getCount()).isZero();
  }

  @Test
  void cancellingStopsTheReaderOfAStreamThatNeverEnds() throws Exception {
    CompletableFuture<Thread> reader = new CompletableFuture<>();
    ScriptedStream stream =
        new ScriptedStream(() -> {
          reader.complete(Thread.currentThread());
          return 1;
        });
    CompletableFuture<Long> drained = Task.ofStream(() -> stream).apply();
    Thread thread = reader.get();
    drained.cancel(false);
    thread.join();
    assertThat(stream.closed.getCount()).isZero();
  }

  @Test
  void aPublisherGivesItsLastItemOrNullOrItsError() {
    assertThat(
            published(publisher -> {
              publisher.submit(1);
              publisher.submit(2);
              publisher.close();
            }))
        .isEqualTo("| cb(null,2)");
    assertThat(published(SubmissionPublisher::close)).isEqualTo("| cb(null,null)");
    assertThat(published(publisher -> publisher.closeExceptionally(E))).isEqualTo("| cb(E,null)");
  }

  @Test
  void aPublisherThatFailsWithNullStillFails() {
    Flow.Publisher<Object> faulty = subscriber -> subscriber.onError(null);
    assertThat(
            eventsOf(
                events -> Callbacks.asyncDone(Task.ofPublisher(() -> faulty), events.callback())))
        .isEqualTo("| cb(NullPointerException,null)");
  }

  @Test
  void cancellingEndsTheSubscription() {
    try (var publisher = new SubmissionPublisher<Integer>(Runnable::run, 4)) {
      CompletableFuture<Integer> last = Task.ofPublisher(() -> publisher).apply();
      assertThat(publisher.hasSubscribers()).isTrue();
      last.cancel(true);
      publisher.submit(1);
      assertThat(publisher.hasSubscribers()).isFalse();
    }
  }

  @Test
  void aNullSourceFailsAndSaysWhatWasExpected() throws Exception {
    assertThat(errorOf(Task.ofFuture(() -> null).apply())).hasMessageEndingWith("its Future");
    assertThat(errorOf(Task.ofPublisher(() -> null).apply()))
        .hasMessageEndingWith("its Flow.Publisher");
    assertThat(errorOf(Task.ofProcess(() -> null).apply())).hasMessageEndingWith("its Process");
    assertThat(errorOf(Task.ofStream(() -> null).apply())).hasMessageEndingWith("its InputStream");
  }

  private static String published(Consumer<SubmissionPublisher<Integer>> script) {
    return eventsOf(events -> {
      var publisher = new SubmissionPublisher<Integer>(Runnable::run, 4);
      Callbacks.asyncDone(Task.ofPublisher(() -> publisher), events.callback());
      Loop.nextTick(() -> script.accept(publisher));
    });
  }

  /** A stream whose every read gives as many bytes as a script says. */
  private static final class ScriptedStream extends InputStream {
    final CountDownLatch closed = new CountDownLatch(1);
    private final Callable<Integer> script;

    ScriptedStream(Callable<Integer> script) {
      this.script = script;
    }

    @Override
    public int read() {
      throw new UnsupportedOperationException();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return script.call();
      } catch (Exception e) {
        throw e instanceof IOException own ? own : new IOException(e);
      }
    }

    @Override
    public void close() {
      closed.countDown();
    }
  }
}
