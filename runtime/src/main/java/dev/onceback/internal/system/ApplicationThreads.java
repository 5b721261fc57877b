package dev.onceback.internal.system;

import java.lang.ref.WeakReference;

/** Tells whether any thread but Onceback's own is keeping the JVM alive. For one thread's use. */
public final class ApplicationThreads {
  /** The thread that last said so. It usually still does, which saves listing them all. */
  private WeakReference<Thread> lastSeen = new WeakReference<>(null);

  public ApplicationThreads() {}

  public boolean isRunning() {
    Thread last = lastSeen.get();
    if (last != null && last.isAlive()) {
      return true;
    }
    ThreadGroup root = IsolatedThreadFactory.rootGroup();
    Thread[] threads = new Thread[2 * root.activeCount() + 16];
    int count = root.enumerate(threads);
    for (int i = 0; i < count; i++) {
      if (keepsJvmAlive(threads[i])) {
        lastSeen = new WeakReference<>(threads[i]);
        return true;
      }
    }
    return false;
  }

  /** DestroyJavaVM is the launcher, waiting for the others once {@code main} has returned. */
  private static boolean keepsJvmAlive(Thread thread) {
    String name = thread.getName();
    return !thread.isDaemon()
        && !name.startsWith(IsolatedThreadFactory.PREFIX)
        && !name.equals("DestroyJavaVM");
  }
}
