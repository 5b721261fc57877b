package dev.onceback;

import static java.util.Objects.requireNonNull;

import dev.onceback.internal.system.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Waits for work that can only be waited for by blocking, each on a thread of its own. */
final class Sources {
  private static final ThreadFactory THREADS = new Threads("source", true);

  private Sources() {}

  static <S> S open(Callable<? extends S> source, String kind) throws Exception {
    return requireNonNull(source.call(), () -> "The task gave null instead of its " + kind);
  }

  static <T extends @Nullable Object> void follow(Future<? extends T> future, Callback<T> done) {
    if (future instanceof CompletionStage<?>) {
      @SuppressWarnings("unchecked") // No class is a future of one type and a stage of another.
      CompletionStage<? extends T> stage = (CompletionStage<? extends T>) future;
      Stages.follow(stage, done);
      return;
    }
    Cancellation.register(done, mayInterrupt -> Cancellation.passTo(future, mayInterrupt));
    block(() -> resultOf(future), done);
  }

  static void follow(Process process, Callback<@Nullable Void> done) {
    Cancellation.register(done, forcibly -> destroy(process, forcibly));
    // Nobody waits for these two: a descendant may hold the pipes open long after the exit.
    discardInBackground(process.getInputStream());
    discardInBackground(process.getErrorStream());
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
    Cancellation.register(done, mayInterrupt -> THREADS.newThread(() -> abandon(stream)).start());
    block(() -> discard(stream), done);
  }

  private static <T extends @Nullable Object> void block(
      Callable<? extends T> wait, Callback<T> done) {
    CallerContext origin = new CallerContext();
    Thread waiter =
        THREADS.newThread(
            () -> {
              try {
                T value = wait.call();
                origin.resume(() -> done.complete(null, value));
              } catch (Throwable thrown) {
                origin.resume(() -> done.complete(thrown, null));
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

  private static void discardInBackground(InputStream pipe) {
    Runnable reader =
        () -> {
          try {
            discard(pipe);
          } catch (IOException closed) {
            // The pipe cannot fill any more, and the exit status tells the rest.
          }
        };
    THREADS.newThread(reader).start();
  }

  private static void abandon(InputStream stream) {
    try {
      stream.close();
    } catch (IOException e) {
      // The task was cancelled, so nobody is left to tell.
    }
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
