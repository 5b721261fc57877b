package dev.onceback.junit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Tells from outside what other threads are doing. */
final class ThreadActivity {
  private ThreadActivity() {}

  /** The platform threads that are alive. */
  static Set<Thread> threads() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    for (int room = 64; ; room *= 2) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      if (count < room) {
        return new HashSet<>(Arrays.asList(threads).subList(0, count));
      }
    }
  }

  /** Whether a thread is computing, as opposed to waiting for something. */
  static boolean isComputing(Thread thread) {
    Thread.State state = thread.getState();
    if (state != Thread.State.RUNNABLE) {
      return state == Thread.State.BLOCKED;
    }
    StackTraceElement[] stack = thread.getStackTrace();
    return stack.length > 0 && !waitsForNetwork(stack[0]);
  }

  /** The JVM calls such a thread runnable. */
  private static boolean waitsForNetwork(StackTraceElement top) {
    return top.isNativeMethod()
        && (top.getClassName().startsWith("sun.nio.ch.")
            || top.getMethodName().toLowerCase(Locale.ROOT).contains("wait"));
  }

  /** Whether a thread is in the middle of a task, or has one scheduled. */
  static boolean hasWork(Thread thread) {
    if (thread.getName().startsWith("onceback-") || thread.getName().startsWith("junit-")) {
      return false;
    }
    boolean timed = thread.getState() == Thread.State.TIMED_WAITING;
    StackTraceElement[] stack = thread.getStackTrace();
    if (stack.length == 0) {
      return thread.isAlive();
    }
    return Arrays.stream(stack).anyMatch(frame -> !isInJdk(frame) || (timed && isTimer(frame)));
  }

  private static boolean isInJdk(StackTraceElement frame) {
    String module = frame.getModuleName();
    return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
  }

  private static boolean isTimer(StackTraceElement frame) {
    return frame.getClassName().contains("Delay") || frame.getClassName().contains("Timer");
  }
}
