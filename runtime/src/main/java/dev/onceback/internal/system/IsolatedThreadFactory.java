package dev.onceback.internal.system;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Makes threads that inherit nothing from the thread that happens to need one. An inherited context
 * class loader, thread-local, group or access-control context would pin an undeployed application.
 */
public final class IsolatedThreadFactory implements ThreadFactory {
  static final String PREFIX = "onceback-";

  private final String name;
  private final boolean daemon;
  private final AtomicInteger made = new AtomicInteger();

  public IsolatedThreadFactory(String name, boolean daemon) {
    this.name = name;
    this.daemon = daemon;
  }

  @Override
  @SuppressWarnings({
    "removal", // Up to JDK 23, the only way not to inherit the callers' domains.
    "ThreadPriorityCheck" // A priority is inherited too.
  })
  public Thread newThread(Runnable task) {
    return AccessController.doPrivileged(
        new PrivilegedAction<Thread>() {
          @Override
          public Thread run() {
            String numbered = PREFIX + name + "-" + made.incrementAndGet();
            Thread thread = new Thread(rootGroup(), task, numbered, 0, false);
            thread.setDaemon(daemon);
            thread.setPriority(Thread.NORM_PRIORITY);
            thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
            return thread;
          }
        });
  }

  static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
