package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.ValueSelection;
import dev.onceback.internal.call.FutureCall;
import dev.onceback.internal.call.Promise;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.system.Log;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A call made by an overload, whose callbacks complete a future. Where it can, a generated subclass
 * adds the callback's interface, and so is also the adapter that the library is given.
 */
public class OverloadCall extends FutureCall<@Nullable Object> {
  /** The value that came ahead of the completion, or else what is {@link Expected}. */
  private volatile @Nullable Object item;

  private volatile @Nullable Object handle;

  /** The resources of a result that the library has given to a decorator of this call. */
  private record Expected(List<@Nullable Object> resources) {}

  /** The site is an Object because generated code may be unable to name its class. */
  protected OverloadCall(Object site) {
    super((Site) site);
  }

  final GuardSite guardSite() {
    return (GuardSite) site;
  }

  final Object adapter(int slot, Class<?> type) {
    return getClass() != OverloadCall.class
        ? this
        : guardSite().adapters(slot, type).constructor.apply(this, null);
  }

  /** Completes with arguments that need no reading. */
  final void resolveFuture(@Nullable Throwable error, @Nullable Object value) {
    if (error != null && value != null) {
      closeUnreceived(resourcesIn(value), null);
    }
    if (error != null && item instanceof Expected expected) {
      endExpectation(expected, error);
    }
    settleFuture(error, error == null ? value : null);
  }

  final void readOutcome(int channel, @Nullable Object[] arguments, Class<?> adapterClass) {
    OutcomeReader reader = Objects.requireNonNull(guardSite().reader(channel));
    if (reader.role() == Role.HANDLE) {
      cancelThrough(arguments[0]);
      return;
    }
    Throwable error = reader.error(arguments, adapterClass);
    Object early = item;
    if (early instanceof Expected expected) {
      endExpectation(expected, error);
      early = null;
    }
    Object value = null;
    try {
      value =
          error != null
              ? null
              : early != null && reader.role() != Role.ITEM ? early : reader.value(arguments);
    } catch (ReflectiveOperationException e) {
      error = Reflection.causeOf(e);
    }
    Object results = reader.role() == Role.ITEM ? null : reader.results(arguments);
    if (results != null || early != null) {
      List<@Nullable Object> brought = reader.resourcesIn(results);
      brought.addAll(resourcesIn(early));
      closeUnreceived(brought, value);
    }
    if (reader.role() == Role.ITEM && error == null) {
      item = value;
    } else {
      item = null;
      settleFuture(error, value);
    }
  }

  /**
   * A guard of the same library has passed these towards this call. A decorator in between may
   * still drop them and report a failure, as one does that finds its call cancelled.
   */
  @SuppressWarnings("ReferenceEquality")
  final void expect(Rule.Description library, List<@Nullable Object> resources) {
    if (library == guardSite().rule.description()) {
      item = new Expected(resources);
    }
  }

  private void endExpectation(Expected expected, @Nullable Throwable error) {
    item = null;
    if (error != null) {
      closeUnreceived(expected.resources(), null);
    }
  }

  /** Closes what came with an error, or beside the values that the future takes. */
  private void closeUnreceived(List<? extends @Nullable Object> brought, @Nullable Object taken) {
    List<@Nullable Object> spared = resourcesIn(taken);
    spared.addAll(resourcesIn(promisedFuture().valueNow()));
    Resources.closeAllBut(brought, spared);
  }

  @Override
  protected final List<@Nullable Object> resourcesIn(@Nullable Object value) {
    Rule rule = guardSite().rule;
    List<@Nullable Object> resources = new ArrayList<>();
    if (value != null && guardSite().shape.mayBringResources()) {
      boolean contained = rule.overloads().values().container() != ValueSelection.Container.NONE;
      Collection<?> values =
          contained && value instanceof List<?> list
              ? list
              : contained && value instanceof Map<?, ?> map ? map.values() : List.of(value);
      for (Object each : values) {
        resources.addAll(ResourceFinder.resourcesIn(each, rule.description()));
      }
    }
    return resources;
  }

  /**
   * The future refers to the handle only weakly, through this call. A handle often refers to the
   * callback, and a lost callback is noticed only if its future does not keep it alive.
   */
  final void cancelThrough(@Nullable Object newHandle) {
    handle = newHandle;
    promisedFuture().onCancel(new WeakCanceller(this));
  }

  /** Makes a future of the user's own class follow ours, and pass a cancellation back. */
  @SuppressWarnings("FutureReturnValueIgnored")
  final void pipeTo(CompletableFuture<@Nullable Object> theirs) {
    CompletableFuture<?> ours = promisedFuture();
    ours.whenComplete(
        (value, error) -> {
          if (error != null) {
            theirs.completeExceptionally(error);
          } else {
            theirs.complete(value);
          }
        });
    theirs.whenComplete(
        (value, error) -> {
          if (theirs.isCancelled()) {
            ours.cancel(true);
          }
        });
  }

  private static final class WeakCanceller extends WeakReference<OverloadCall>
      implements Promise.Canceller {
    WeakCanceller(OverloadCall call) {
      super(call);
    }

    @Override
    public void cancel(boolean mayInterrupt) {
      OverloadCall call = get();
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
