package dev.onceback.agent.jvm.install;

import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.report.ReportFile;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Brings the reports up to date after the application's shutdown hooks. Those run beside Onceback's
 * own, and a graceful shutdown completes calls that would otherwise be reported as pending.
 *
 * <p>No public API runs later than a hook, so this takes a free slot of {@code java.lang.Shutdown},
 * as {@code File.deleteOnExit} does.
 */
final class LastShutdownHook implements Runnable {
  /** Those below are the JDK's: for the console, the application's hooks, and deleting files. */
  private static final int FIRST_FREE_SLOT = 3;

  private static final int LAST_SLOT = 9;
  private static final AtomicBoolean REGISTERED = new AtomicBoolean();

  private LastShutdownHook() {}

  /** The bridge must have been installed. */
  static void register() {
    if (REGISTERED.getAndSet(true)) {
      return;
    }
    try {
      Method add =
          BridgeInstaller.accessible(
              Class.forName("java.lang.Shutdown")
                  .getDeclaredMethod("add", int.class, boolean.class, Runnable.class));
      int slot = LAST_SLOT;
      while (slot >= FIRST_FREE_SLOT && !take(slot, add)) {
        slot--;
      }
    } catch (ReflectiveOperationException | RuntimeException anotherJvm) {
      // Onceback's ordinary hook still writes the report, which lacks only what later hooks do.
    }
  }

  private static boolean take(int slot, Method add) throws IllegalAccessException {
    try {
      add.invoke(null, slot, true, new LastShutdownHook());
      return true;
    } catch (InvocationTargetException taken) {
      return false;
    }
  }

  @Override
  public void run() {
    ReportFile.finishAll();
  }
}
