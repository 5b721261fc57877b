package dev.onceback.internal.link;

import dev.onceback.internal.description.DescriptionReader;
import dev.onceback.internal.description.WovenDescription;
import dev.onceback.internal.description.WovenDescription.Generated;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.Guarding;
import dev.onceback.internal.guard.LibraryBoundary;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;

/** A site whose wrappers were generated at build time, for its callbacks' declared types. */
final class WovenSite extends GuardSite {
  /** What a companion gives for this number is the tested types, and for any other a factory. */
  private static final int TESTED_TYPES = -1;

  final ProxyCheck proxies = new ProxyCheck();

  private final WovenDescription woven;

  /** Weak, since a site outlives its class. The companion's class holds its one instance. */
  private final WeakReference<IntFunction<Object>> companion;

  private WovenSite(
      WovenDescription woven, IntFunction<Object> companion, String location, boolean on) {
    super(
        RunTimeOptions.applyTo(woven.site()),
        new LibraryBoundary(woven.site(), location),
        LibraryBoundary.describe(location, companion.getClass().getModule()),
        on && woven.guards() && RunTimeOptions.GUARDS);
    this.woven = woven;
    this.companion = new WeakReference<>(companion);
  }

  /** The first site initialises classes, which would be lost for good if the stack ran out. */
  static WovenSite link(IntFunction<Object> companion, String text) {
    return withHeadroom(
        new Callable<>() {
          @Override
          public WovenSite call() {
            WovenDescription woven = DescriptionReader.read(text);
            try {
              String location =
                  LibraryBoundary.locationOf(companion.getClass().getProtectionDomain());
              return new WovenSite(woven, companion, location, true);
            } catch (SecurityException refused) {
              Log.warnOnce(
                  "A security manager denies onceback-runtime its permissions, so nothing is guarded.");
              return new WovenSite(woven, companion, "", false);
            }
          }
        });
  }

  private static <T> T withHeadroom(Callable<T> work) {
    try {
      return StackHeadroom.callWithPlenty(work);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected Guarding guard(Class<?> callbackClass, int slot) {
    return withHeadroom(
        new Callable<>() {
          @Override
          public Guarding call() {
            try {
              return wrap(callbackClass, slot);
            } catch (LinkageError | TypeNotPresentException e) {
              return Guarding.refused(callbackClass, "cannot be wrapped: " + e);
            }
          }
        });
  }

  private Guarding wrap(Class<?> callbackClass, int slot) {
    // Shading renames the classes, but not the names in a site's description.
    String risk = "has a type that was renamed after weaving";
    for (Generated wrapper : woven.classes()) {
      CallbackSurplus surplus =
          wrapper.slot() == slot && !wrapper.adapter()
              ? CallbackSurplus.of(callbackClass, wrapper.type())
              : null;
      if (surplus == null) {
        continue;
      }
      risk = surplus.isEmpty() ? null : surplus.risk(woven, boundary, (String) part(TESTED_TYPES));
      if (risk == null && fits(wrapper, surplus)) {
        return use(wrapper);
      }
    }
    return Guarding.refused(
        callbackClass,
        risk != null
            ? risk
            : "overrides only some of its type's concrete methods, which a woven wrapper cannot follow");
  }

  private static boolean fits(Generated wrapper, CallbackSurplus surplus) {
    if (surplus.isEmpty() || (wrapper.inherited().isEmpty() && wrapper.delegated().isEmpty())) {
      return wrapper.delegated().isEmpty();
    }
    // A native image lists no methods for a class that its metadata does not name.
    Set<String> own = surplus.methods();
    return !own.isEmpty()
        && own.containsAll(wrapper.delegated())
        && !own.removeAll(wrapper.inherited());
  }

  @Override
  protected Guarding adapt(Class<?> type, int slot) {
    for (Generated adapter : woven.classes()) {
      if (adapter.slot() == slot && adapter.adapter()) {
        return use(adapter);
      }
    }
    return Guarding.refused(type, "has no woven adapter");
  }

  private Guarding use(Generated generated) {
    if (generated.hasFollowers()) {
      expectFollowers();
    }
    return Guarding.by(WovenWrappers.register((WovenFactory) part(generated.number()), generated));
  }

  private Object part(int number) {
    return Objects.requireNonNull(companion.get()).apply(number);
  }
}
