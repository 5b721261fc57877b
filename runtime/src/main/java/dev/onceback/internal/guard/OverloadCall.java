package dev.onceback.internal.guard;

import dev.onceback.internal.call.FutureCall;
import dev.onceback.internal.call.Promise;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.outcome.OutcomeReader;
import dev.onceback.internal.outcome.Reflection;
import dev.onceback.internal.outcome.ResourceFinder;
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

  /** Stands in {@link #item} for a call whose result counts whatever its status. */
  private static final Object PARTIAL = new Object();

  /** The resources of a result that the library has given to a decorator of this call. */
  private record Expected(List<@Nullable Object> resources) {}

  /** The site is an Object because generated code may be unable to name its class. */
  protected OverloadCall(Object site) {
    super((Site) site);
  }

  public final GuardSite guardSite() {
    return (GuardSite) site;
  }

  /** Works out the rule's {@code partial}, from the arguments of the overload. */
  public final void readArguments(@Nullable Object[] kept, Class<?> adapterType) {
    Shape shape = guardSite().description.shape();
    List<@Nullable Object> original = new ArrayList<>();
    for (Object argument : kept) {
      while (shape.slotAt(original.size()) >= 0 || shape.contexts().contains(original.size())) {
        original.add(null);
      }
      original.add(argument);
    }
    if (Objects.requireNonNull(guardSite().reader(0)).isPartial(original.toArray(), adapterType)) {
      item = PARTIAL;
    }
  }

  public final Object adapter(int slot, Class<?> type) {
    return getClass() != OverloadCall.class
        ? this
        : guardSite().adapters(slot, type).constructor.apply(this, null);
  }

  /** Completes with arguments that need no reading. */
  public final void resolveFuture(@Nullable Throwable error, @Nullable Object value) {
    if (error != null && value != null) {
      closeUnreceived(resourcesIn(value), null);
    }
    if (error != null && item instanceof Expected expected) {
      endExpectation(expected, error);
    }
    settleFuture(error, error == null ? value : null);
  }

  @SuppressWarnings("ReferenceEquality")
  public final void readOutcome(int channel, @Nullable Object[] arguments, Class<?> adapterClass) {
    OutcomeReader reader = Objects.requireNonNull(guardSite().reader(channel));
    if (reader.role() == Role.HANDLE) {
      cancelThrough(arguments[0]);
      return;
    }
    Throwable error = reader.errorForFuture(arguments, adapterClass, guardSite().boundary);
    Object early = item;
    if (early == PARTIAL) {
      error = reader.bringsValue(arguments) ? null : error;
      early = null;
    }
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
  final void expect(OutcomeReader theirs, @Nullable Object[] arguments) {
    SiteDescription own = guardSite().description;
    if (own.cancel().handle() != Cancel.Handle.NONE
        && own.conventions().closesAs(theirs.conventions())) {
      item = new Expected(theirs.resourcesIn(theirs.results(arguments)));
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
    SiteDescription description = guardSite().description;
    List<@Nullable Object> resources = new ArrayList<>();
    if (value != null && description.shape().mayBringResources()) {
      boolean contained = description.shape().values().container() != ValueSelection.Container.NONE;
      Collection<?> values =
          contained && value instanceof List<?> list
              ? list
              : contained && value instanceof Map<?, ?> map ? map.values() : List.of(value);
      for (Object each : values) {
        resources.addAll(ResourceFinder.resourcesIn(each, description.conventions()));
      }
    }
    return resources;
  }

  /**
   * The future refers to the handle only weakly, through this call. A handle often refers to the
   * callback, and a lost callback is noticed only if its future does not keep it alive.
   */
  public final void cancelThrough(@Nullable Object newHandle) {
    handle = newHandle;
    promisedFuture().onCancel(new WeakCanceller(this));
  }

  /** Makes a future of the user's own class follow ours, and pass a cancellation back. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public final void pipeTo(CompletableFuture<@Nullable Object> theirs) {
    CompletableFuture<?> ours = promisedFuture();
    ours.whenComplete((value, error) -> {
      if (error != null) {
        theirs.completeExceptionally(error);
      } else {
        theirs.complete(value);
      }
    });
    theirs.whenComplete((value, error) -> {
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
        Reflection.cancel(handle, call.guardSite().description.cancel().method(), mayInterrupt);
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
