package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.system.PeriodicTask;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one class of callback for each site, and how to wrap it. A call's compare-and-set waits
 * for every load before it, and this takes three in a row where going by way of the site's {@link
 * ClassValue} takes nine.
 *
 * <p>An entry refers to the application's classes, so it is dropped after a tenth of a second.
 */
final class InlineCache extends PeriodicTask {
  private static final int SIZE = 1024;

  /**
   * Wrappers at even places and adapters at odd. Races are harmless, since entries are immutable.
   */
  private static final @Nullable Line[] TABLE = new Line[SIZE];

  private static final InlineCache SWEEPER = new InlineCache();

  private record Line(
      int key,
      Class<?> type,
      GuardSite site,
      BiFunction<Object, @Nullable Object, Object> constructor) {}

  private InlineCache() {}

  /** Starts a guarded call. Null means that the callback is already guarded, or cannot be. */
  static @Nullable Object open(int site, Object callback) {
    Line known = TABLE[2 * site % SIZE];
    if (known != null && known.type == callback.getClass() && known.key == 2 * site) {
      return known.constructor.apply(known.site, callback);
    }
    return callback instanceof OverloadCall ? null : openBySite(site, callback);
  }

  private static @Nullable Object openBySite(int number, Object callback) {
    GuardSite site = SiteRegistry.get(number);
    WrapperFactory fused = site.fusedWrappers(callback.getClass());
    if (fused == null) {
      return site.open(new Object[] {callback}, null, null);
    }
    offer(2 * number, callback.getClass(), site, fused);
    return fused.constructor.apply(site, callback);
  }

  /** Starts an overload's call. */
  static Object promise(int site, Class<?> adapterType) {
    Line known = TABLE[(2 * site + 1) % SIZE];
    if (known != null && known.type == adapterType && known.key == 2 * site + 1) {
      return known.constructor.apply(known.site, null);
    }
    return promiseBySite(site, adapterType);
  }

  private static Object promiseBySite(int number, Class<?> adapterType) {
    GuardSite site = SiteRegistry.get(number);
    WrapperFactory factory = site.adapters(0, adapterType);
    if (!factory.isFused()) {
      return new OverloadCall(site);
    }
    offer(2 * number + 1, adapterType, site, factory);
    return factory.constructor.apply(site, null);
  }

  /** The first to come keeps the place, so that threads do not take turns at overwriting it. */
  private static void offer(int key, Class<?> type, GuardSite site, WrapperFactory factory) {
    if (TABLE[key % SIZE] == null) {
      if (!SWEEPER.isDue()) {
        StackHeadroom.require();
      }
      TABLE[key % SIZE] = new Line(key, type, site, factory.constructor);
      // Or a sweep that is under way could miss both the entry and the request.
      VarHandle.fullFence();
      SWEEPER.request();
    }
  }

  static void clear() {
    Arrays.fill(TABLE, null);
  }

  @Override
  protected boolean round() {
    clear();
    return false;
  }
}
