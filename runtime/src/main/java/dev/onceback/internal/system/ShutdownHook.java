package dev.onceback.internal.system;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Onceback's one shutdown hook. The JVM runs hooks in no order; this runs its stages in theirs, and
 * then waits for the log.
 */
public final class ShutdownHook implements Runnable {
  /** What happens at exit, in order. */
  public enum Stage {
    /** Deferred callbacks get their last chance to run. */
    DRAIN,
    /** Whatever is still missing is recorded. */
    AUDIT,
    /** The record is written. */
    REPORT
  }

  private record Action(Stage stage, Runnable work) {}

  private static final List<Action> ACTIONS = new CopyOnWriteArrayList<>();

  /** Never a hook. Trying to remove it is the only public way to ask whether hooks are running. */
  private static final @Nullable Thread PROBE = register();

  private static volatile boolean begun;

  private ShutdownHook() {}

  /** Adds the hook, and returns a probe; null if a security manager allows neither. */
  private static @Nullable Thread register() {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new IsolatedThreadFactory("exit", false).newThread(new ShutdownHook()));
      return new IsolatedThreadFactory("probe", true).newThread(new ShutdownHook());
    } catch (IllegalStateException alreadyExiting) {
      begun = true;
      return null;
    } catch (SecurityException refused) {
      return null;
    }
  }

  public static void at(Stage stage, Runnable work) {
    ACTIONS.add(new Action(stage, work));
  }

  /** Whether the JVM is exiting, so that work left for the hook or a thread may never be done. */
  public static boolean hasBegun() {
    return begun;
  }

  /** The same, but dearer, and also true while Onceback's hook has yet to be started. */
  public static boolean isExiting() {
    try {
      if (PROBE != null) {
        Runtime.getRuntime().removeShutdownHook(PROBE);
      }
    } catch (IllegalStateException exiting) {
      return true;
    } catch (SecurityException unknown) {
      // The flag is nearly as good.
    }
    return begun;
  }

  @Override
  public void run() {
    begun = true;
    for (Stage stage : Stage.values()) {
      for (Action action : ACTIONS) {
        if (action.stage() == stage) {
          try {
            action.work().run();
          } catch (RuntimeException | Error e) {
            Log.warn("Work at exit failed: " + e);
          }
        }
      }
    }
    Log.flushAtExit();
  }
}
