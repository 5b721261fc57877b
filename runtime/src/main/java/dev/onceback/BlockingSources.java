package dev.onceback;

import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.tick.Ticks;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Waits for work that can only be waited for by blocking, each on a thread of its own. */
final class BlockingSources {
  private static final ThreadFactory THREADS = new IsolatedThreadFactory("source", true);

  private interface StreamAction {
    void run() throws IOException;
  }

  private BlockingSources() {}

  static <T extends @Nullable Object> void follow(Future<? extends T> future, Callback<T> done) {
    if (future instanceof CompletionStage<?>) {
      @SuppressWarnings("unchecked") // No class is a future of one type and a stage of another.
      CompletionStage<? extends T> stage = (CompletionStage<? extends T>) future;
      Stages.follow(stage, done);
      return;
    }
    Cancellation.forward(done, future);
    block(() -> resultOf(future), done);
  }

  static void follow(Process process, Callback<@Nullable Void> done) {
    Cancellation.register(done, forcibly -> destroy(process, forcibly));
    // Nobody waits for these two: a descendant may hold the pipes open long after the exit.
    InputStream output = process.getInputStream();
    InputStream errors = process.getErrorStream();
    inBackground(() -> discard(output));
    inBackground(() -> discard(errors));
    block(
        () -> {
          int status = process.waitFor(); // Process.onExit would use the common pool.
          if (status != 0) {
            throw new ProcessExitException(status);
          }
          return null;
        },
        done);
  }

  static void drain(InputStream stream, Callback<Long> done) {
    // Closing may wait for the read, so the thread that cancels must not be the one to do it.
    Cancellation.register(done, mayInterrupt -> inBackground(stream::close));
    block(() -> discard(stream), done);
  }

  private static <T extends @Nullable Object> void block(
      Callable<? extends T> wait, Callback<T> done) {
    Executor caller = Ticks.inCurrentContext();
    Thread waiter =
        THREADS.newThread(() -> {
          try {
            T value = wait.call();
            caller.execute(() -> done.complete(null, value));
          } catch (Throwable thrown) {
            caller.execute(() -> done.complete(thrown, null));
          }
        });
    waiter.start();
    Cancellation.register(done, mayInterrupt -> waiter.interrupt());
  }

  private static <T extends @Nullable Object> T resultOf(Future<T> future)
      throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw Failures.rethrow(e.getCause() != null ? e.getCause() : e);
    }
  }

  private static long discard(InputStream stream) throws IOException {
    try (stream) {
      byte[] buffer = new byte[8192];
      long total = 0;
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        if (Thread.interrupted()) {
          throw new InterruptedIOException("The task was cancelled");
        }
        total += count;
      }
      return total;
    }
  }

  private static void inBackground(StreamAction action) {
    Runnable quietly =
        () -> {
          try {
            action.run();
          } catch (IOException closed) {
            // A closed pipe cannot fill, and a cancelled task has nobody left to report to.
          }
        };
    THREADS.newThread(quietly).start();
  }

  private static void destroy(Process process, boolean forcibly) {
    List<ProcessHandle> descendants = descendantsOf(process); // They are orphans afterwards.
    if (forcibly) {
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    } else {
      process.destroy();
      descendants.forEach(ProcessHandle::destroy);
    }
  }

  private static List<ProcessHandle> descendantsOf(Process process) {
    try {
      return process.descendants().toList();
    } catch (UnsupportedOperationException notNative) {
      return List.of();
    }
  }
}
