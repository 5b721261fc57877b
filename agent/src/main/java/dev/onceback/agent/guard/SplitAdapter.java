package dev.onceback.agent.guard;

import dev.onceback.agent.match.Channel;
import dev.onceback.internal.call.Promise;
import dev.onceback.internal.system.Log;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An overload's call with more to remember: two callbacks, a cancel handle, or an early value. */
final class SplitAdapter extends Adapter {
  private final Object[] faces;
  private volatile @Nullable Object item;
  private volatile @Nullable Object handle;

  SplitAdapter(GuardSite site, List<Mold> molds) {
    super(site);
    faces = new Object[molds.size()];
    for (int slot = 0; slot < faces.length; slot++) {
      faces[slot] = molds.get(slot).make(this, null);
    }
  }

  Object face(int slot) {
    return faces[slot];
  }

  @Override
  Class<?> standInClass() {
    return faces[0].getClass();
  }

  @Override
  void settleChannel(int channel, @Nullable Object[] arguments) {
    Outcomes outcomes = guardSite().outcomes(channel);
    if (outcomes.role() == Channel.Role.HANDLE) {
      cancelThrough(arguments[0]);
    } else if (outcomes.role() == Channel.Role.ITEM) {
      try {
        item = outcomes.value(arguments);
      } catch (ReflectiveOperationException e) {
        settleFuture(Reflection.causeOf(e), null);
      }
    } else if (outcomes.role() == Channel.Role.SUCCESS && item != null) {
      settleFuture(null, item);
    } else {
      super.settleChannel(channel, arguments);
    }
  }

  /**
   * The future refers to the handle only weakly, through this call. A handle often refers to the
   * callback, and a lost callback is noticed only if its future does not keep it alive.
   */
  void cancelThrough(@Nullable Object newHandle) {
    handle = newHandle;
    promisedFuture().onCancel(new Canceller(this));
  }

  private static final class Canceller extends WeakReference<SplitAdapter>
      implements Promise.Canceller {
    Canceller(SplitAdapter call) {
      super(call);
    }

    @Override
    public void cancel(boolean mayInterrupt) {
      SplitAdapter call = get();
      Object handle = call == null ? null : call.handle;
      if (call == null || handle == null) {
        return;
      }
      try {
        Reflection.cancel(handle, call.guardSite().cancel.method(), mayInterrupt);
      } catch (ReflectiveOperationException e) {
        Log.warnOnce(
            "A future of "
                + call.guardSite().method()
                + " was cancelled, but its call could not be: "
                + Reflection.causeOf(e).getClass().getName()
                + ".");
      }
    }
  }
}
