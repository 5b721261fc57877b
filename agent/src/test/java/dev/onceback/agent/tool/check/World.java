package dev.onceback.agent.tool.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What generated methods call. Each call is a choice, and successive runs make every sequence. */
public final class World implements AutoCloseable {
  private static final int MOST_ROUNDS = 3;
  private static final List<Boolean> choices = new ArrayList<>();
  private static int made;
  private static int rounds;
  private static int completions;
  private static boolean taskThrew;

  /** Runs each task at once, on the caller's thread. */
  public static final ExecutorService EXECUTOR =
      new ScheduledThreadPoolExecutor(0) {
        @Override
        public <T> Future<T> submit(Callable<T> task) {
          step();
          try {
            return CompletableFuture.completedFuture(task.call());
          } catch (Exception e) {
            taskThrew |=
                Stream.of(task.getClass().getDeclaredFields())
                    .anyMatch(captured -> captured.getType() == BiConsumer.class);
            return CompletableFuture.failedFuture(e);
          }
        }
      };

  private World() {}

  /** As {@code check} assumes, an undeclared exception comes only before the first completion. */
  public static void step() {
    if (completions == 0 && choose()) {
      throw new IllegalStateException();
    }
  }

  public static void read() throws IOException {
    step();
    if (choose()) {
      throw new IOException();
    }
  }

  public static World open() {
    step();
    return new World();
  }

  public static boolean isClosed() {
    return choose();
  }

  public static boolean again() {
    step();
    return rounds++ < MOST_ROUNDS && choose();
  }

  @Override
  public void close() {
    step();
  }

  private static boolean choose() {
    if (made == choices.size()) {
      choices.add(false);
    }
    return choices.get(made++);
  }

  static void complete() {
    completions++;
  }

  static int completions() {
    return completions;
  }

  /** Whether a task that had the callback threw, and so owes nothing. */
  static boolean taskThrew() {
    return taskThrew;
  }

  /** Prepares the next sequence of choices. After the last, it starts over and returns false. */
  static boolean nextRun() {
    made = rounds = completions = 0;
    taskThrew = false;
    int last = choices.lastIndexOf(false);
    choices.subList(Math.max(last, 0), choices.size()).clear();
    return last >= 0 && choices.add(true);
  }
}
