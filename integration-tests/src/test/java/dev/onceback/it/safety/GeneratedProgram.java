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
 * prints each event. Another seed gives another version: the same names, with other code.
 */
final class GeneratedProgram {
  /** A line of standard error, for each event that came through a wrapper. */
  static final String WRAPPED = "wrapped";

  /** What a method can do with its callback, without noticing a wrapper. */
  private static final List<String> BLIND_STATEMENTS =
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
          "requests.add(new Request(key, callback));",
          "later(callback);");

  private static final List<String> NOTICING_STATEMENTS =
      List.of(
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

  /** The two versions of an interface. The second declares what is the first one's overload. */
  private static final List<String> SERVICES =
      List.of(
          "void get(String key, Callback callback);",
          "java.util.concurrent.CompletableFuture<String> get(String key);");

  private static final List<String> STEPS =
      List.of(
          "library.first(\"a\", %s)",
          "library.first(\"bb\", %s)", "library.second(\"c\", %s)", "library.flush()");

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
        "acme/Request", "package acme; public record Request(String key, Callback callback) {}");
    sources.put(
        "acme/Service",
        "package acme; public interface Service { %s }"
            .formatted(SERVICES.get(Math.floorMod(seed, 2))));
    sources.put(
        "acme/Log",
        """
        package acme;
        public class Log {
          public static void add(String event) {
            System.out.println(Thread.currentThread().getName() + " " + event);
            if (java.util.Arrays.toString(new Throwable().getStackTrace()).contains("$$Onceback")) {
              System.err.println("%s");
            }
          }
        }
        """
            .formatted(WRAPPED));
    for (int i = 0; i < libraries; i++) {
      if (i % 2 == 0) {
        addPlainLibrary(i);
      } else {
        addRoundaboutLibrary(i, IdentityUse.ALL.get(i / 2 % IdentityUse.ALL.size()));
      }
    }
  }

  /** It has only a few statements, so that many such libraries allow a wrapper. */
  private void addPlainLibrary(int number) {
    List<String> statements =
        Stream.concat(BLIND_STATEMENTS.stream(), NOTICING_STATEMENTS.stream()).toList();
    String members = pick(WITHDRAWALS);
    List<String> steps = new ArrayList<>();
    if (!members.isEmpty()) {
      steps.add("library.drop(%s)");
    }
    if (random.nextInt(6) == 0) {
      members += "public Callback last() { return last; }";
      steps.add("Log.add(\"mine \" + (library.last() == %s))");
    }
    addLibrary(number, statements, IdentityUse.none(members), steps);
  }

  /** Nothing else in it would notice a wrapper, so the agent must find that one use. */
  private void addRoundaboutLibrary(int number, IdentityUse use) {
    addLibrary(number, BLIND_STATEMENTS, use, List.of(probe(use)));
  }

  private void addLibrary(
      int number, List<String> statements, IdentityUse use, List<String> ownSteps) {
    sources.put("acme/Parent" + number, parent(number, statements, use));
    sources.put("acme/Library" + number, library(number, statements, use));
    sources.put("app/Scene" + number, scene(number, use, ownSteps));
  }

  private static String probe(IdentityUse use) {
    return "Log.add(\"probe \" + " + use.probe() + ")";
  }

  /** By each class's internal name. */
  Map<String, String> sources() {
    return sources;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String body(List<String> statements) {
    return Stream.generate(() -> pick(statements))
        .limit(1 + random.nextInt(3))
        .collect(Collectors.joining("\n    "));
  }

  private String parent(int number, List<String> statements, IdentityUse use) {
    return """
    package acme;
    import java.util.*;
    public abstract class Parent%d {
      public static final Callback NONE = (value, error) -> Log.add("none " + value);
      protected final List<Callback> waiting = new ArrayList<>();
      protected final List<Request> requests = new ArrayList<>();
      protected final Deque<Runnable> tasks = new LinkedList<>();
      protected java.lang.ref.WeakReference<Callback> weak;
      protected Callback last;
      static class Other {
        static Callback kept;
        static void keep(Callback callback) { Log.add("kept before " + (kept == callback)); kept = callback; }
      }
      public void second(String key, Callback callback) {
        %s
      }
      protected void later(Callback callback) { tasks.add(() -> callback.done("later", null)); }
      %s
      public void flush() {
        List<Callback> due = new ArrayList<>(waiting);
        waiting.clear();
        for (Callback each : due) each.done("flushed", null);
        while (!requests.isEmpty()) requests.remove(0).callback().done("answered", null);
        while (!tasks.isEmpty()) tasks.remove().run();
        if (weak != null && weak.get() != null) weak.get().done("weak", null);
      }
    }
    """
        .formatted(number, body(statements), use.inherited());
  }

  private String library(int number, List<String> statements, IdentityUse use) {
    String override =
        "public void second(String key, Callback callback) { %s %s }"
            .formatted(body(statements), pick(List.of("", "super.second(key, callback);")));
    return """
    package acme;
    import java.util.*;
    public class Library%1$d extends Parent%1$d {
      public void first(String key, Callback callback) {
        %2$s
        %3$s
      }
      %4$s
      %5$s
    }
    """
        .formatted(number, use.keep(), body(statements), pick(List.of("", override)), use.own());
  }

  /** Begins by giving one callback and asking about it, and goes on at random. */
  private String scene(int number, IdentityUse use, List<String> ownSteps) {
    List<String> steps = new ArrayList<>(STEPS);
    steps.addAll(ownSteps);
    String given = pick(CALLBACKS);
    Stream<String> opening =
        Stream.of(STEPS.get(0), probe(use), "library.flush()")
            .map(step -> step.replace("%s", given));
    return """
    package app;
    import acme.*;
    public class Scene%1$d implements Runnable {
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
      public void run() {
        Log.add("scene %1$d");
        %2$s
      }
    }
    """
        .formatted(
            number,
            Stream.concat(
                    opening, Stream.generate(() -> pick(steps).replace("%s", pick(CALLBACKS))))
                .limit(14)
                .map(step ->
                    "try { "
                        + step
                        + "; } catch (RuntimeException e) { Log.add(\"caught \" + e); }")
                .collect(Collectors.joining("\n    ")));
  }
}
