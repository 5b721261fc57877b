package dev.onceback.agent.jvm.report;

import dev.onceback.internal.call.Enforcement;
import dev.onceback.internal.system.IsolatedThreadFactory;
import dev.onceback.internal.system.Log;
import org.jspecify.annotations.Nullable;

/**
 * Registers the MBean, once that is safe. Whoever first touches the platform MBean server fixes its
 * implementation, and may fix the log manager's; an application server wants to choose both.
 */
public final class JmxRegistration implements Runnable {
  private static final long DELAY_MILLIS = 3000;
  private static final long POLL_MILLIS = 1000;

  private static boolean started;

  private final Enforcement initial;

  private JmxRegistration(Enforcement initial) {
    this.initial = initial;
  }

  /** Returns at once, having loaded no class of JMX's. Does nothing a second time. */
  public static synchronized void start(Enforcement initial) {
    if (started) {
      return;
    }
    started = true;
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      Log.warn("jmx=on has no effect, because this JVM lacks the module java.management.");
      return;
    }
    new IsolatedThreadFactory("jmx", true).newThread(new JmxRegistration(initial)).start();
  }

  @Override
  public void run() {
    pause(DELAY_MILLIS);
    try {
      while (isHostStillToChoose() && !FindingsMBean.hasServer()) {
        pause(POLL_MILLIS);
      }
      FindingsMBean.register(initial);
    } catch (RuntimeException | LinkageError e) {
      Log.warn("The counters cannot be published over JMX: " + e);
    }
  }

  /** Whether the application names an implementation that only its own loaders can find. */
  private static boolean isHostStillToChoose() {
    return isOutOfReach(System.getProperty("java.util.logging.manager"))
        || isOutOfReach(System.getProperty("javax.management.builder.initial"));
  }

  private static boolean isOutOfReach(@Nullable String className) {
    if (className == null || className.isEmpty()) {
      return false;
    }
    try {
      Class.forName(className, false, ClassLoader.getSystemClassLoader());
      return false;
    } catch (ClassNotFoundException | LinkageError e) {
      return true;
    }
  }

  private static void pause(long millis) {
    long deadline = System.nanoTime() + millis * 1_000_000;
    for (long left = millis; left > 0; left = (deadline - System.nanoTime()) / 1_000_000) {
      try {
        Thread.sleep(left);
      } catch (InterruptedException e) {
        // Meant for every thread, as nobody knows of this one. It is no reason to be early.
      }
    }
  }
}
