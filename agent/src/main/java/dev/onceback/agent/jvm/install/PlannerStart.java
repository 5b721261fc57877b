package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.jvm.bridge.StartLock;
import dev.onceback.internal.system.IsolatedThreadFactory;
import java.lang.invoke.MethodHandles;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Starts Byte Buddy, once and on one thread.
 *
 * <p>{@code TypeDescription} and {@code TypeDescription.Generic} each initialise the other, so two
 * threads that began with one each would wait for ever. Nothing may use Byte Buddy before {@link
 * #ensure} has returned. After that, no two of its initialisers need each other, and a second
 * thread can load the builder while the first class is planned: that is most of the time that
 * rewriting takes.
 */
final class PlannerStart implements Runnable {
  private static volatile boolean done;
  private static volatile @Nullable Thread starter;

  private PlannerStart() {}

  static void ensure() {
    if (done) {
      return;
    }
    synchronized (StartLock.MONITOR) {
      if (!done) {
        starter = Thread.currentThread();
        try {
          MethodHandles.lookup().ensureInitialized(TypeDescription.class);
          MethodHandles.lookup().ensureInitialized(TypeDescription.Generic.class);
        } catch (IllegalAccessException impossible) {
          throw new LinkageError("a public interface is not", impossible);
        } finally {
          starter = null;
        }
        done = true;
        warmUp();
      }
    }
  }

  /**
   * Whether this thread is starting Byte Buddy, which then cannot plan the classes that it defines.
   */
  @SuppressWarnings("ReferenceEquality")
  static boolean isRunningHere() {
    return !done && starter == Thread.currentThread();
  }

  /**
   * A loader that is not parallel-capable is locked by the very thread that would wait for this.
   */
  private static void warmUp() {
    if (Runtime.getRuntime().availableProcessors() > 1
        && !(StartLock.MONITOR instanceof ClassLoader)) {
      new IsolatedThreadFactory("warm-up", true).newThread(new PlannerStart()).start();
    }
  }

  @Override
  public void run() {
    try {
      WrapperClass.warmUp();
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      // Whoever needs these classes will meet the same fault, and report it.
    }
  }
}
