package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.system.IsolatedThreadFactory;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads Byte Buddy's builder on a thread of its own, while the first class whose name has matched
 * is being planned. Loading and verifying those classes is most of the time that rewriting takes.
 */
final class WarmUp implements Runnable {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /**
   * A loader that is not parallel-capable is locked by the very thread that would wait for this.
   */
  static void start() {
    ClassLoader ours = WarmUp.class.getClassLoader();
    if (!STARTED.getAndSet(true)
        && Runtime.getRuntime().availableProcessors() > 1
        && (ours == null || ours.isRegisteredAsParallelCapable())) {
      new IsolatedThreadFactory("warm-up", true).newThread(new WarmUp()).start();
    }
  }

  @Override
  public void run() {
    try {
      WrapperMethod execute =
          new WrapperMethod(
              Executor.class.getMethod("execute", Runnable.class),
              Executor.class,
              WrapperMethod.Action.CLAIM,
              0);
      new WrapperClass(false, false, Object.class, List.of(Executor.class), null, List.of(execute))
          .build("Unused");
      WrapperClass.buildFactory(WarmUp.class);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // Whoever needs these classes will meet the same fault, and report it.
    }
  }
}
