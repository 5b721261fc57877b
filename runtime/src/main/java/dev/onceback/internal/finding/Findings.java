package dev.onceback.internal.finding;

import dev.onceback.internal.system.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Everything found in this JVM. It holds only text and numbers, and only so much of them. */
public final class Findings {
  /** Is notified of every occurrence, on the thread that caused it, so it must be quick. */
  public interface Listener {
    /** The occurrence is null if it was only counted. */
    void occurred(Kind kind, String method, @Nullable Occurrence occurrence);
  }

  private static final int MOST_EXAMPLES = 1000;
  private static final int MOST_MESSAGES = 100;

  private static final Map<String, FindingCounter> COUNTERS = new ConcurrentHashMap<>();
  private static final Set<String> CAPS = ConcurrentHashMap.newKeySet();
  private static final AtomicInteger EXAMPLES = new AtomicInteger();
  private static final AtomicLong MESSAGES = new AtomicLong();
  private static final List<Listener> LISTENERS = new CopyOnWriteArrayList<>();

  private Findings() {}

  public static FindingCounter counter(Kind kind, String method, String source) {
    FindingCounter fresh = new FindingCounter(kind, method, source);
    FindingCounter known = COUNTERS.putIfAbsent(method + ' ' + kind.label(), fresh);
    return known != null ? known : fresh;
  }

  /** The findings so far, by method and then kind. */
  public static List<Finding> snapshot() {
    List<Finding> findings = new ArrayList<>();
    for (FindingCounter counter : new TreeMap<>(COUNTERS).values()) {
      counter.addTo(findings);
    }
    return findings;
  }

  /** A sentence for each limit that has been reached. */
  public static List<String> capsReached() {
    Set<String> sentences = new TreeSet<>(CAPS);
    if (Log.dropped() > 0) {
      sentences.add(Log.dropped() + " messages were dropped, because the log was not being read.");
    }
    return List.copyOf(sentences);
  }

  static void capReached(String sentence) {
    if (CAPS.add(sentence)) {
      Log.warn(sentence);
    }
  }

  public static void addListener(Listener listener) {
    LISTENERS.add(listener);
  }

  public static void removeListener(Listener listener) {
    LISTENERS.remove(listener);
  }

  static void notifyListeners(Kind kind, String method, @Nullable Occurrence occurrence) {
    for (Listener listener : LISTENERS) {
      listener.occurred(kind, method, occurrence);
    }
  }

  static boolean hasRoomForExample() {
    if (EXAMPLES.get() < MOST_EXAMPLES) {
      return true;
    }
    capReached(
        "Stacks are kept for " + MOST_EXAMPLES + " findings. Further ones are only counted.");
    return false;
  }

  static void exampleKept() {
    EXAMPLES.incrementAndGet();
  }

  static void log(Occurrence occurrence) {
    if (MESSAGES.incrementAndGet() <= MOST_MESSAGES) {
      Log.warn(occurrence.message());
    } else {
      capReached(
          "The log shows " + MOST_MESSAGES + " findings. Further ones go only to the report.");
    }
  }
}
