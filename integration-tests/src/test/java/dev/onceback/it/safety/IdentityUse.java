package dev.onceback.it.safety;

import java.util.List;

/**
 * A roundabout way in which a generated library depends on its callback's identity.
 *
 * @param inherited members of the library's superclass
 * @param own members of the library
 * @param keep a statement of the method that takes {@code key} and {@code callback}
 * @param probe the application's expression, in which {@code %s} is a callback. A wrapper would
 *     change its value, or what is called back afterwards.
 */
record IdentityUse(String inherited, String own, String keep, String probe) {
  private static final String HELD = "protected Callback held;";
  private static final String HOLD = "held = callback;";
  private static final String OWNS = "library.owns(%s)";
  private static final String CANCEL = "library.cancel(\"a\", %s)";
  private static final String ENQUEUE = "requests.add(new Request(key, callback));";

  static final List<IdentityUse> ALL =
      List.of(
          // Getters, and inheritance in both directions.
          new IdentityUse(
              HELD + "protected Callback current() { return held; }",
              "public boolean owns(Object other) { return current() == other; }",
              HOLD,
              OWNS),
          new IdentityUse(
              "",
              HELD
                  + "private Callback current() { return held; }"
                  + "public boolean owns(Object other) { return current() == other; }",
              HOLD,
              OWNS),
          new IdentityUse(
              HELD + "public boolean owns(Object other) { return held == other; }", "", HOLD, OWNS),
          new IdentityUse(
              "private Callback held; protected void hold(Callback given) { held = given; }"
                  + "protected Object current() { return held; }",
              "public boolean owns(Object other) { return other.equals(current()); }",
              "hold(callback);",
              OWNS),
          new IdentityUse(
              "protected abstract Callback current();"
                  + "public boolean owns(Object other) { return current() == other; }",
              HELD + "protected Callback current() { return held; }",
              HOLD,
              OWNS),
          new IdentityUse(
              "protected void taken(Callback given) {}"
                  + "protected void take(Callback given) { taken(given); }",
              HELD
                  + "protected void taken(Callback given) { held = given; }"
                  + "public boolean owns(Object other) { return held == other; }",
              "take(callback);",
              OWNS),
          new IdentityUse(
              HELD + "public Callback current() { return held; }",
              "",
              HOLD,
              "(library.current() == %s)"),
          new IdentityUse(
              "protected List<Callback> queue() { return waiting; }",
              "public boolean owns(Object other) { return queue().contains(other); }",
              "queue().add(callback);",
              OWNS),
          new IdentityUse(
              "",
              "public boolean owns(Object other) {"
                  + " for (Request each : requests) if (each.callback() == other) return true;"
                  + " return false; }",
              ENQUEUE,
              OWNS),

          // Cancellation by a sibling method.
          new IdentityUse(
              "",
              "public boolean cancel(String key, Callback callback) {"
                  + " return requests.removeIf(each -> each.callback() == callback); }",
              ENQUEUE,
              CANCEL),
          new IdentityUse(
              "public boolean cancel(String key, Callback callback) {"
                  + " return requests.remove(new Request(key, callback)); }",
              "",
              ENQUEUE,
              CANCEL),
          new IdentityUse(
              "",
              "final Map<Callback, Runnable> started = new IdentityHashMap<>();"
                  + "public boolean cancel(String key, Callback callback) {"
                  + " return tasks.remove(started.remove(callback)); }",
              "started.put(callback, () -> callback.done(\"started\", null));"
                  + "tasks.add(started.get(callback));",
              CANCEL),
          new IdentityUse(
              "",
              "public boolean cancel(String key, Callback... some) {"
                  + " return waiting.removeAll(Arrays.asList(some)); }",
              "waiting.add(callback);",
              CANCEL),
          new IdentityUse(
              "",
              "final java.util.concurrent.atomic.AtomicReference<Callback> slot ="
                  + " new java.util.concurrent.atomic.AtomicReference<>();"
                  + "public boolean release(Callback callback) { return slot.compareAndSet(callback, null); }",
              "slot.set(callback);",
              "library.release(%s)"),
          new IdentityUse(
              "",
              "final Map<Integer, Callback> byHash = new HashMap<>();"
                  + "public boolean release(Callback callback) {"
                  + " return byHash.remove(System.identityHashCode(callback)) != null; }",
              "byHash.put(System.identityHashCode(callback), callback);",
              "library.release(%s)"),
          // The flow cannot be followed through a JDK function, so only the sibling is evidence.
          new IdentityUse(
              "",
              "final java.util.function.Predicate<Object> keeper = new Keeper()::add;"
                  + "class Keeper { boolean add(Object given) { return waiting.add((Callback) given); } }"
                  + "final java.util.function.Predicate<Object> remover = waiting::remove;"
                  + "public boolean cancel(String key, Callback callback) { return remover.test(callback); }",
              "keeper.test(callback);",
              CANCEL));

  /** For a library that has these members, and nothing roundabout. */
  static IdentityUse none(String members) {
    return new IdentityUse("", members, "", "\"nothing\"");
  }
}
