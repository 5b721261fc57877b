package dev.onceback.it.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The source of random libraries, and of an application that calls them in a random order and
 * prints each event.
 */
final class GeneratedProgram {
  /**
   * What a method can do with its callback. A library has only a few, so that many allow a wrapper.
   */
  private static final List<String> STATEMENTS =
      List.of(
          "callback.done(key, null);",
          "callback.done(null, new IllegalStateException(key));",
          "if (key.length() > 1) return;",
          "if (key.length() > 1) throw new IllegalArgumentException(key);",
          "waiting.add(callback);",
          "last = callback;",
          "tasks.add(() -> callback.done(\"task\", null));",
          "tasks.add(new Runnable() { public void run() { callback.done(\"inner\", null); } });",
          "if (key.length() < 3) second(key + \"!\", callback);",
          "try { callback.done(key, null); } catch (RuntimeException e) { callback.done(null, e); }",
          "Log.add(\"sentinel \" + (callback == NONE));",
          "Log.add(\"again \" + (callback == last));",
          "Log.add(\"equal \" + NONE.equals(callback));",
          "Log.add(\"known \" + waiting.contains(callback));",
          "Log.add(\"tagged \" + (callback instanceof Tagged));",
          "Log.add(\"base \" + (callback instanceof Base base ? base.uses++ : -1));",
          "synchronized (callback) { callback.done(\"locked\", null); }",
          "weak = new java.lang.ref.WeakReference<>(callback);",
          "Other.keep(callback);");

  private static final List<String> WITHDRAWALS =
      List.of(
          "",
          "public void drop(Callback callback) { Log.add(\"dropped \" + waiting.remove(callback)); }",
          "public void drop(Callback callback) { Log.add(\"dropped \" + waiting.removeIf(each -> each == callback)); }");

  private static final List<String> CALLBACKS =
      List.of("lambda", "plain", "tagged", "based", "throwing", "reentrant", "none");

  private final Random random;
  private final Map<String, String> sources = new TreeMap<>();

  GeneratedProgram(long seed, int libraries) {
    random = new Random(seed);
    sources.put(
        "acme/Callback",
        "package acme; public interface Callback { void done(String value, Throwable error); }");
    sources.put("acme/Tagged", "package acme; public interface Tagged {}");
    sources.put(
        "acme/Base",
        "package acme; public abstract class Base implements Callback { public int uses; }");
    sources.put(
        "acme/Log",
        "package acme; public class Log { public static void add(String event) { System.out.println(Thread.currentThread().getName() + \" \" + event); } }");
    StringBuilder main = new StringBuilder();
    for (int i = 0; i < libraries; i++) {
      String withdrawal = pick(WITHDRAWALS);
      boolean handsBack = random.nextInt(6) == 0;
      sources.put("acme/Library" + i, library(i, withdrawal, handsBack));
      sources.put("app/Scene" + i, scene(i, !withdrawal.isEmpty(), handsBack));
      main.append("new Scene").append(i).append("().play();\n");
    }
    sources.put(
        "app/Main",
        "package app; public class Main { public static void main(String[] arguments) {\n"
            + main
            + "} }");
  }

  /** By each class's internal name. */
  Map<String, String> sources() {
    return sources;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String body() {
    return Stream.generate(() -> pick(STATEMENTS))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining("\n    "));
  }

  private String library(int number, String withdrawal, boolean handsBack) {
    return """
        package acme;
        import java.util.*;
        public class Library%d {
          public static final Callback NONE = (value, error) -> Log.add("none " + value);
          private final List<Callback> waiting = new ArrayList<>();
          private final Deque<Runnable> tasks = new ArrayDeque<>();
          private java.lang.ref.WeakReference<Callback> weak;
          private Callback last;
          static class Other {
            static Callback kept;
            static void keep(Callback callback) { Log.add("kept before " + (kept == callback)); kept = callback; }
          }
          public void first(String key, Callback callback) {
            %s
          }
          public void second(String key, Callback callback) {
            %s
          }
          %s
          %s
          public void flush() {
            List<Callback> due = new ArrayList<>(waiting);
            waiting.clear();
            for (Callback each : due) each.done("flushed", null);
            while (!tasks.isEmpty()) tasks.remove().run();
            if (weak != null && weak.get() != null) weak.get().done("weak", null);
          }
        }
        """
        .formatted(
            number,
            body(),
            body(),
            withdrawal,
            handsBack ? "public Callback last() { return last; }" : "");
  }

  private String scene(int number, boolean withdraws, boolean handsBack) {
    List<String> steps =
        new ArrayList<>(
            List.of(
                "library.first(\"a\", %s)",
                "library.first(\"bb\", %s)", "library.second(\"c\", %s)", "library.flush()"));
    if (withdraws) {
      steps.add("library.drop(%s)");
    }
    if (handsBack) {
      steps.add("Log.add(\"mine \" + (library.last() == %s))");
    }
    return """
        package app;
        import acme.*;
        class Scene%1$d {
          final Library%1$d library = new Library%1$d();
          int depth;
          class Plain implements Callback {
            public void done(String value, Throwable error) { Log.add("plain " + value + " " + error + " " + Thread.holdsLock(this)); }
          }
          class WithTag extends Plain implements Tagged {}
          final Callback lambda = (value, error) -> Log.add("lambda " + value + " " + error + depth);
          final Callback plain = new Plain();
          final Callback tagged = new WithTag();
          final Callback none = Library%1$d.NONE;
          final Callback based = new Base() { public void done(String value, Throwable error) { Log.add("based " + value + uses); } };
          final Callback throwing = (value, error) -> { Log.add("throwing " + value); if (error == null) throw new RuntimeException("own"); };
          final Callback reentrant = new Callback() {
            public void done(String value, Throwable error) { Log.add("reentrant " + value); if (depth++ < 2) library.first("r", this); }
          };
          void play() {
            Log.add("scene %1$d");
            %2$s
          }
        }
        """
        .formatted(
            number,
            Stream.generate(() -> pick(steps).replace("%s", pick(CALLBACKS)))
                .limit(14)
                .map(
                    step ->
                        "try { "
                            + step
                            + "; } catch (RuntimeException e) { Log.add(\"caught \" + e); }")
                .collect(Collectors.joining("\n    ")));
  }
}
