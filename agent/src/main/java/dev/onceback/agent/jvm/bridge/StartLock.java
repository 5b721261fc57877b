package dev.onceback.agent.jvm.bridge;

/** What is held while a part of the agent starts, which only one thread at a time may do. */
public final class StartLock {
  /**
   * Starting loads the agent's classes. If their loader is not parallel-capable, a thread that
   * waits here may be holding that loader, so the loader itself must be the lock.
   */
  public static final Object MONITOR = monitor();

  private StartLock() {}

  private static Object monitor() {
    ClassLoader ours = StartLock.class.getClassLoader();
    return ours == null || ours.isRegisteredAsParallelCapable() ? new Object() : ours;
  }
}
