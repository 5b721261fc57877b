package dev.onceback.internal.call;

import dev.onceback.internal.system.Log;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Closes results that nobody will receive. */
public final class Resources {
  private Resources() {}

  /** Closes each dropped result that is closeable and is not itself one of those delivered. */
  public static void closeAllBut(
      List<? extends @Nullable Object> dropped, List<? extends @Nullable Object> delivered) {
    Set<@Nullable Object> spared = Collections.newSetFromMap(new IdentityHashMap<>(4));
    spared.addAll(delivered);
    for (Object result : dropped) {
      if (spared.add(result) && result instanceof AutoCloseable resource) {
        close(resource);
      }
    }
  }

  private static void close(AutoCloseable resource) {
    try {
      resource.close();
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
