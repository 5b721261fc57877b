package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.ValueSelection;
import dev.onceback.agent.core.match.Channel;
import dev.onceback.internal.call.FutureCall;
import dev.onceback.internal.call.Promise;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.system.Log;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call made by an overload, whose callbacks complete a future. */
final class Adapter extends FutureCall<@Nullable Object> {
  private final GuardSite guardSite;
  private final Object[] faces;
  private volatile @Nullable Object item;
  private volatile @Nullable Object handle;

  Adapter(GuardSite site, List<Mold> molds) {
    super(site);
    guardSite = site;
    faces = new Object[molds.size()];
    for (int slot = 0; slot < faces.length; slot++) {
      faces[slot] = molds.get(slot).make(this, null);
    }
  }

  Adapter(GuardSite site, FusedFuture future) {
    super(site, future);
    guardSite = site;
    faces = new Object[] {future};
  }

  /** The call of an adapter or of a fused future. */
  static Adapter of(Object call) {
    return call instanceof FusedFuture future ? future.unusualCall() : (Adapter) call;
  }

  Object face(int slot) {
    return faces[slot];
  }

  /** Completes with arguments that need no reading. */
  void resolve(@Nullable Throwable error, @Nullable Object value) {
    if (error != null && value != null) {
      closeUnreceived(resourcesIn(value), null);
    }
    settleFuture(error, error == null ? value : null);
  }

  void settle(int channel, @Nullable Object[] arguments) {
    Outcomes outcomes = guardSite.outcomes(channel);
    if (outcomes.role() == Channel.Role.HANDLE) {
      cancelThrough(arguments[0]);
      return;
    }
    Throwable error = outcomes.error(arguments, faces[0].getClass());
    Object early = item;
    Object value = null;
    try {
      value =
          error != null
              ? null
              : early != null && outcomes.role() != Channel.Role.ITEM
                  ? early
                  : outcomes.value(arguments);
    } catch (ReflectiveOperationException e) {
      error = Reflection.causeOf(e);
    }
    Object results = outcomes.role() == Channel.Role.ITEM ? null : outcomes.results(arguments);
    if (results != null || early != null) {
      List<@Nullable Object> brought = outcomes.resourcesIn(results);
      brought.addAll(resourcesIn(early));
      closeUnreceived(brought, value);
    }
    if (outcomes.role() == Channel.Role.ITEM && error == null) {
      item = value;
    } else {
      item = null;
      settleFuture(error, value);
    }
  }

  /** Closes what came with an error, or beside the values that the future takes. */
  private void closeUnreceived(List<? extends @Nullable Object> brought, @Nullable Object taken) {
    List<@Nullable Object> spared = resourcesIn(taken);
    spared.addAll(resourcesIn(promisedFuture().valueNow()));
    Resources.closeAllBut(brought, spared);
  }

  @Override
  protected List<@Nullable Object> resourcesIn(@Nullable Object value) {
    Rule rule = guardSite.rule;
    List<@Nullable Object> resources = new ArrayList<>();
    if (value != null && guardSite.shape.mayBringResources()) {
      boolean contained = rule.overloads().values().container() != ValueSelection.Container.NONE;
      Collection<?> values =
          contained && value instanceof List<?> list
              ? list
              : contained && value instanceof Map<?, ?> map ? map.values() : List.of(value);
      for (Object each : values) {
        resources.add(Reflection.getIfAble(each, rule.description().closeGetter()));
      }
    }
    return resources;
  }

  /**
   * The future refers to the handle only weakly, through this call. A handle often refers to the
   * callback, and a lost callback is noticed only if its future does not keep it alive.
   */
  void cancelThrough(@Nullable Object newHandle) {
    handle = newHandle;
    promisedFuture().onCancel(new Canceller(this));
  }

  private static final class Canceller extends WeakReference<Adapter> implements Promise.Canceller {
    Canceller(Adapter call) {
      super(call);
    }

    @Override
    public void cancel(boolean mayInterrupt) {
      Adapter call = get();
      Object handle = call == null ? null : call.handle;
      if (call == null || handle == null) {
        return;
      }
      try {
        Reflection.cancel(handle, call.guardSite.cancel.method(), mayInterrupt);
      } catch (ReflectiveOperationException e) {
        Log.warnOnce(
            "A future of "
                + call.guardSite.method()
                + " was cancelled, but its call could not be: "
                + Reflection.causeOf(e).getClass().getName()
                + ".");
      }
    }
  }
}
