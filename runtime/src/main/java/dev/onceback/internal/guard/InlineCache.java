package dev.onceback.internal.guard;

import dev.onceback.internal.call.Site;
import dev.onceback.internal.system.PeriodicTask;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One class of callback at one site, and how to start its call. A call's compare-and-set waits for
 * every load before it, and this takes three in a row where a {@link ClassValue} takes nine.
 *
 * <p>An entry refers to the application's classes, so it is dropped after a tenth of a second.
 */
record InlineCache(
    Class<?> type, BiFunction<Object, @Nullable Object, ? extends @Nullable Object> opener) {
  private static final Queue<Site> CACHING = new ConcurrentLinkedQueue<>();

  private static final PeriodicTask SWEEPER =
      new PeriodicTask() {
        @Override
        protected boolean round() {
          for (int left = CACHING.size(); left > 0; left--) {
            CACHING.remove().forgetConclusions();
          }
          return !CACHING.isEmpty();
        }
      };

  /** Has an entry that was just stored dropped again soon. */
  static void expireAt(Site site) {
    CACHING.add(site);
    SWEEPER.request();
  }
}
