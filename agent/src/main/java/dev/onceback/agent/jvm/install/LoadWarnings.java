package dev.onceback.agent.jvm.install;

import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.ShutdownHook;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Logs what there is to say about a class that is loading: on another thread, a second later, or at
 * exit if that comes first.
 *
 * <p>The loading thread must not log. It holds the class's lock, which whoever holds the log's may
 * be waiting for; the JVM would offer us none of the classes that the logger loads; and if the
 * class is the main class, the application has yet to choose its log manager.
 */
final class LoadWarnings implements Runnable {
  private static final long DELAY_MILLIS = 1000;

  private static final IsolatedThreadFactory THREADS = new IsolatedThreadFactory("warnings", true);
  private static final Set<String> WAITING = new LinkedHashSet<>();

  static {
    ShutdownHook.at(ShutdownHook.Stage.AUDIT, new LoadWarnings(0));
  }

  private final long delayMillis;

  private LoadWarnings(long delayMillis) {
    this.delayMillis = delayMillis;
  }

  /** A line is logged once, however often it is added. */
  static void add(String line) {
    boolean first;
    synchronized (WAITING) {
      first = WAITING.isEmpty();
      WAITING.add(line);
    }
    if (ShutdownHook.hasBegun()) {
      logAll();
    } else if (first) {
      THREADS.newThread(new LoadWarnings(DELAY_MILLIS)).start();
    }
  }

  @Override
  public void run() {
    try {
      Thread.sleep(delayMillis);
    } catch (InterruptedException e) {
      // Being early is better than being silent.
    }
    logAll();
  }

  private static void logAll() {
    List<String> lines;
    synchronized (WAITING) {
      lines = new ArrayList<>(WAITING);
      WAITING.clear();
    }
    for (String line : lines) {
      Log.warnOnce(line);
    }
  }
}
