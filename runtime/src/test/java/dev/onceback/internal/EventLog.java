package dev.onceback.internal;

import java.util.concurrent.atomic.AtomicReference;

/** What the threads of a race did, in order, a letter for each event. */
public final class EventLog {
  private final AtomicReference<String> events = new AtomicReference<>("");

  public void add(char event) {
    String before;
    do {
      before = events.get();
    } while (!events.compareAndSet(before, before + event));
  }

  /** The events that are among these letters. */
  public String only(String letters) {
    StringBuilder kept = new StringBuilder();
    for (char event : events.get().toCharArray()) {
      if (letters.indexOf(event) >= 0) {
        kept.append(event);
      }
    }
    return kept.toString();
  }
}
