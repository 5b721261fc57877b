package dev.onceback.internal.call;

import dev.onceback.internal.system.Log;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Closes results that nobody will receive. */
public final class Resources {
  /** Stands for a result that is closed by some other method than {@link AutoCloseable#close}. */
  public record Adapted(Object result, AutoCloseable closer) {}

  private Resources() {}

  /** Closes each dropped result that is closeable and is not itself one of those delivered. */
  public static void closeAllBut(
      List<? extends @Nullable Object> dropped, List<? extends @Nullable Object> delivered) {
    Set<@Nullable Object> spared = Collections.newSetFromMap(new IdentityHashMap<>(4));
    for (Object result : delivered) {
      spared.add(result instanceof Adapted adapted ? adapted.result() : result);
    }
    for (Object result : dropped) {
      if (result instanceof Adapted adapted && spared.add(adapted.result())) {
        close(adapted.result(), adapted.closer());
      } else if (result instanceof AutoCloseable resource && spared.add(result)) {
        close(result, resource);
      }
    }
  }

  private static void close(Object resource, AutoCloseable closer) {
    try {
      closer.close();
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      Log.warnOnce(
          "A dropped "
              + resource.getClass().getName()
              + " threw "
              + e.getClass().getName()
              + " when it was closed.");
    }
  }
}
