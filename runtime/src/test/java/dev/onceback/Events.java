package dev.onceback;

import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/**
 * What happened in one scenario, in order. "|" is the return to the caller, and "[kind]" a finding.
 * Exceptions are shown by name only if they are the very ones below, so identity is checked too.
 */
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Events {
  /** The error that the work reports. */
  static final IOException E = new IOException("E");

  /** What the work throws. */
  static final IllegalStateException T = new IllegalStateException("T");

  /** What the user's callback throws. */
  static final IllegalStateException U = new IllegalStateException("U");

  interface Scenario {
    void run(Events events) throws Throwable;
  }

  private final List<String> seen = new CopyOnWriteArrayList<>();

  /** Runs a scenario and its ticks in a loop. */
  static String eventsOf(Scenario scenario) {
    Events events = new Events();
    Findings.Listener findings =
        (kind, method, occurrence) -> {
          if (method.startsWith("dev.onceback.")) {
            events.add("[" + kind.label() + "]");
          }
        };
    Thread thread = Thread.currentThread();
    Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();
    thread.setUncaughtExceptionHandler((t, thrown) -> events.add("uncaught(" + name(thrown) + ")"));
    Findings.addListener(findings);
    Log.sendTo(Log.Destination.OFF);
    try {
      Loop.run(() -> {
        try {
          scenario.run(events);
          events.add("|");
        } catch (AssertionError failed) {
          throw failed;
        } catch (Throwable thrown) {
          events.add("caught(" + name(thrown) + ")");
        }
      });
    } finally {
      Log.sendTo(Log.Destination.STDERR);
      Findings.removeListener(findings);
      thread.setUncaughtExceptionHandler(handler);
    }
    return String.join(" ", events.seen);
  }

  void add(String event) {
    seen.add(event);
  }

  <V> Callback<V> callback() {
    return (error, value) -> add("cb(" + name(error) + "," + name(value) + ")");
  }

  /** Notes a future's outcome on the tick after it has one, as a promise's handler would. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void watch(CompletionStage<?> future) {
    future.whenCompleteAsync(
        (value, error) ->
            add(error != null ? "rej(" + name(error) + ")" : "ok(" + name(value) + ")"),
        Loop::nextTick);
  }

  /** Throws, where a lambda needs an expression. */
  @SuppressWarnings("DoNotCallSuggester")
  static void raise(RuntimeException thrown) {
    throw thrown;
  }

  /** Waits for a future, and returns what it failed with, as it is. */
  static Throwable errorOf(CompletableFuture<?> future) throws Exception {
    return future.handle((value, error) -> error).get();
  }

  /** A faulty stage, which gives each listener 1 and then 2. */
  @SuppressWarnings("unchecked")
  static CompletionStage<Object> stageThatSettlesTwice() {
    return (CompletionStage<Object>)
        Proxy.newProxyInstance(
            Events.class.getClassLoader(),
            new Class<?>[] {CompletionStage.class},
            (stage, whenComplete, arguments) -> {
              BiConsumer<Object, Throwable> listener = (BiConsumer<Object, Throwable>) arguments[0];
              listener.accept(1, null);
              listener.accept(2, null);
              return stage;
            });
  }

  private static String name(Object thing) {
    if (thing instanceof Throwable error) {
      return List.<Throwable>of(E, T, U).contains(error)
          ? error.getMessage()
          : error.getClass().getSimpleName();
    } else if (thing instanceof Outcome.Success<?> success) {
      return "success:" + name(success.value());
    } else if (thing instanceof Outcome.Failure<?> failure) {
      return "error:" + name(failure.error());
    }
    return thing instanceof CompletionStage ? "<future>" : String.valueOf(thing);
  }
}
