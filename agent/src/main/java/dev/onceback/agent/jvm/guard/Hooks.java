package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.rewrite.Bridge;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.call.Call;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The agent's side of the {@link Bridge}. Only {@link BridgeInstaller} may load it. */
final class Hooks extends Bridge {
  @Override
  public @Nullable Object open(int site, @Nullable Object callback) {
    return callback == null ? null : tracked(site, InlineCache.open(site, callback));
  }

  @Override
  public @Nullable Object open(int site, @Nullable Object receiver, @Nullable Object[] arguments) {
    return tracked(site, SiteRegistry.get(site).open(receiver, arguments));
  }

  private static @Nullable Object tracked(int site, @Nullable Object call) {
    if (call != null) {
      ((Call) call).track();
    } else {
      SiteRegistry.get(site).notePassedOn();
    }
    return call;
  }

  @Override
  public @Nullable Object callbackFor(@Nullable Object call, int slot, @Nullable Object given) {
    return call == null ? given : ((GuardedCall) call).callbackFor(slot, given);
  }

  @Override
  public boolean exit(@Nullable Object call, @Nullable Throwable thrown) {
    if (call == null) {
      return true;
    }
    try {
      if (thrown != null) {
        return ((Call) call).methodThrew(thrown);
      }
      ((Call) call).methodReturned();
      return true;
    } finally {
      if (call instanceof InPlaceCall inPlace) {
        inPlace.exited();
      }
    }
  }

  @Override
  public void returning(@Nullable Object call, boolean flag) {
    if (!flag && call instanceof InPlaceCall inPlace && inPlace.guardSite().handling.inbound()) {
      inPlace.watched.decline(inPlace);
    } else if (call != null) {
      ((Call) call).methodReturning(flag);
    }
  }

  @Override
  public @Nullable Object fallback(Object call, Throwable thrown, Class<?> type) {
    return ((GuardedCall) call).fallback(thrown, type);
  }

  @Override
  public boolean claim(Object call, @Nullable Object results) {
    return ((Call) call).claim(results);
  }

  @Override
  public boolean mayForward(Object call) {
    return ((Call) call).nothingIsDeferred();
  }

  @Override
  public Object signal(
      Object call, Object wrapper, Object callback, int method, @Nullable Object[] arguments) {
    WrapperMethod invoked = Wrappers.factoryOf(wrapper).methods().get(method);
    OutcomeReader reader = ((GuardedCall) call).guardSite().reader(invoked.channel());
    return new CallbackInvocation(reader, callback, invoked.method(), arguments);
  }

  @Override
  public boolean admit(@Nullable Object call, Object signal) {
    return ((CallbackInvocation) signal).offerTo((Call) call);
  }

  @Override
  public @Nullable Object delivered(
      @Nullable Object call,
      @Nullable Object signal,
      @Nullable Object returned,
      @Nullable Throwable thrown) {
    if (signal != null) {
      return ((CallbackInvocation) signal).finish(returned, thrown);
    }
    ((Call) Objects.requireNonNull(call)).claimedCallbackThrew(Objects.requireNonNull(thrown));
    return null;
  }

  @Override
  public @Nullable Object unwrap(@Nullable Object other) {
    return other == null ? null : Wrappers.callbackOf(other);
  }

  @Override
  public @Nullable Object observe(Object callback, String method, @Nullable Object[] arguments) {
    WatchedCallback watched = WatchedCallback.find(callback);
    InPlaceCall call = watched == null ? null : watched.callFor(callback, method);
    if (call == null) {
      return null;
    }
    WrapperMethod invoked = Objects.requireNonNull(call.plan.terminals().get(method));
    return new CallbackInvocation(
            call.guardSite().reader(invoked.channel()), callback, invoked.method(), arguments)
        .inPlace(call);
  }

  @Override
  public @Nullable Object intercept(@Nullable Object receiver) {
    WatchedCallback watched =
        receiver != null && receiver.getClass().isHidden() ? WatchedCallback.find(receiver) : null;
    return receiver == null || watched == null ? receiver : watched.interceptorFor(receiver);
  }

  @Override
  public void withdraw(@Nullable Object callback) {
    WatchedCallback watched = callback == null ? null : WatchedCallback.find(callback);
    if (watched != null) {
      watched.withdraw();
    }
  }

  @Override
  public boolean isOverloadOf(Method overload, Method other) {
    return AddedOverloads.isOverloadOf(overload, other);
  }

  @Override
  public Object realMethod(Class<?> type, MethodHandle body) {
    return RealMethod.as(type, body);
  }

  @Override
  public Object promise(int site, Class<?> adapterType) {
    OverloadCall call = (OverloadCall) InlineCache.promise(site, adapterType);
    if (!call.guardSite().isOff()) {
      call.track();
    }
    return call;
  }

  @Override
  public Object adapter(Object call, int slot, Class<?> type) {
    return ((OverloadCall) call).adapter(slot, type);
  }

  @Override
  public void started(Object call, @Nullable Object handle) {
    if (handle != null) {
      ((OverloadCall) call).cancelThrough(handle);
    }
    ((Call) call).methodReturned();
  }

  @Override
  public CompletableFuture<?> future(Object call) {
    return ((OverloadCall) call).promisedFuture();
  }

  @Override
  @SuppressWarnings("unchecked") // The planner takes only subclasses of CompletableFuture.
  public void pipe(Object call, Object theirs) {
    ((OverloadCall) call).pipeTo((CompletableFuture<@Nullable Object>) theirs);
  }

  @Override
  public void resolve(Object call, @Nullable Throwable error, @Nullable Object value) {
    ((OverloadCall) call).resolveFuture(error, value);
  }

  @Override
  public void settle(Object call, Object adapter, int channel, @Nullable Object[] arguments) {
    ((OverloadCall) call).readOutcome(channel, arguments, adapter.getClass());
  }
}
