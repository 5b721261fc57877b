package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.system.PeriodicTask;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one class of callback for each site, and how to make its stand-in. A call's
 * compare-and-set waits for every load before it, and this takes three in a row where going by way
 * of the site's {@link ClassValue} takes nine.
 *
 * <p>An entry refers to the application's classes, so it is dropped after a tenth of a second.
 */
final class Shortcuts extends PeriodicTask {
  private static final int SIZE = 1024;

  /** Guards at even places and adapters at odd. Races are harmless, since entries are immutable. */
  private static final @Nullable Shortcut[] TABLE = new Shortcut[SIZE];

  private static final Shortcuts SWEEPER = new Shortcuts();

  private record Shortcut(
      int key,
      Class<?> type,
      GuardSite site,
      BiFunction<Object, @Nullable Object, Object> factory) {}

  private Shortcuts() {}

  /** Starts a guarded call. Null means that the callback is already guarded, or cannot be. */
  static @Nullable Object open(int site, Object callback) {
    Shortcut known = TABLE[2 * site % SIZE];
    if (known != null && known.type == callback.getClass() && known.key == 2 * site) {
      return known.factory.apply(known.site, callback);
    }
    return callback instanceof FusedFuture ? null : openBySite(site, callback);
  }

  private static @Nullable Object openBySite(int number, Object callback) {
    GuardSite site = Sites.get(number);
    Mold mold = site.guardMold(0, callback);
    if (mold.isForStandIn()) {
      Object renewed = StandIns.renew(callback);
      return renewed == callback ? null : openBySite(number, renewed);
    }
    if (!mold.isFused()) {
      return site.openSplit(new Object[] {callback}, null);
    }
    offer(2 * number, callback.getClass(), site, mold);
    return mold.make(site, callback);
  }

  /** Starts an overload's call. */
  static Object promise(int site, Class<?> firstCallback, Class<?> lastCallback) {
    Shortcut known = TABLE[(2 * site + 1) % SIZE];
    if (known != null
        && known.type == firstCallback
        && known.key == 2 * site + 1
        && !known.site.isAttentive()) {
      return known.factory.apply(known.site, null);
    }
    return promiseBySite(site, firstCallback, lastCallback);
  }

  private static Object promiseBySite(int number, Class<?> firstCallback, Class<?> lastCallback) {
    GuardSite site = Sites.get(number);
    Mold fused = site.isAttentive() ? null : site.fusedFutureMold(firstCallback);
    if (fused == null) {
      Mold first = site.adapterMold(0, firstCallback);
      return new Adapter(
          site,
          site.shape.slots().size() == 1
              ? List.of(first)
              : List.of(first, site.adapterMold(1, lastCallback)));
    }
    offer(2 * number + 1, firstCallback, site, fused);
    return fused.make(site, null);
  }

  /** The first to come keeps the place, so that threads do not take turns at overwriting it. */
  private static void offer(int key, Class<?> type, GuardSite site, Mold mold) {
    if (TABLE[key % SIZE] == null) {
      if (!SWEEPER.isDue()) {
        StackHeadroom.require();
      }
      TABLE[key % SIZE] = new Shortcut(key, type, site, mold.factory());
      VarHandle
          .fullFence(); // Or a sweep that is under way could miss both the entry and the request.
      SWEEPER.request();
    }
  }

  @Override
  protected boolean round() {
    Arrays.fill(TABLE, null);
    return false;
  }
}
