package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.rewrite.Bridge;
import dev.onceback.agent.jvm.proxy.AddedOverloads;
import dev.onceback.agent.jvm.proxy.RealMethod;
import dev.onceback.agent.jvm.watch.Watcher;
import dev.onceback.internal.link.Link;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The agent's side of the {@link Bridge}. Only {@link BridgeInstaller} may load it. */
final class Hooks extends Bridge {
  @Override
  public Object site(int number) {
    return SiteRegistry.get(number);
  }

  @Override
  public @Nullable Object open(Object site, @Nullable Object callback) {
    return Link.open(site, callback);
  }

  @Override
  public @Nullable Object open(
      Object site, @Nullable Object receiver, @Nullable Object[] arguments) {
    return Link.open(site, receiver, arguments);
  }

  @Override
  public @Nullable Object callbackFor(@Nullable Object call, int slot, @Nullable Object given) {
    return Link.callbackFor(call, slot, given);
  }

  @Override
  public boolean exit(@Nullable Object call, @Nullable Throwable thrown) {
    try {
      return Link.exit(call, thrown);
    } finally {
      Watcher.exited(call);
    }
  }

  @Override
  public void returning(@Nullable Object call, boolean flag) {
    if (flag || !Watcher.decline(call)) {
      Link.returning(call, flag);
    }
  }

  @Override
  public void returningHandle(@Nullable Object call, @Nullable Object handle) {
    Link.returningHandle(call, handle);
  }

  @Override
  public @Nullable Object fallback(Object call, Throwable thrown, Class<?> type) {
    return Link.fallback(call, thrown, type);
  }

  @Override
  public boolean claim(Object call, @Nullable Object value) {
    return Link.claim(call, value);
  }

  @Override
  public boolean mayForward(Object call) {
    return Link.mayForward(call);
  }

  @Override
  public Object signal(
      Object call, Object wrapper, Object callback, int method, @Nullable Object[] arguments) {
    return Link.signal(call, wrapper, callback, method, arguments);
  }

  @Override
  public boolean admit(Object call, Object signal) {
    return Link.admit(call, signal);
  }

  @Override
  public @Nullable Object delivered(
      Object call, @Nullable Object signal, @Nullable Object returned, @Nullable Throwable thrown) {
    return Link.delivered(call, signal, returned, thrown);
  }

  @Override
  public @Nullable Object unwrap(@Nullable Object other) {
    return Link.unwrap(other);
  }

  @Override
  public Object promise(Object site, Class<?> adapterType) {
    return Link.promise(site, adapterType);
  }

  @Override
  public void readArguments(Object call, @Nullable Object[] arguments, Class<?> adapterType) {
    Link.readArguments(call, arguments, adapterType);
  }

  @Override
  public Object adapter(Object call, int slot, Class<?> type) {
    return Link.adapter(call, slot, type);
  }

  @Override
  public void started(Object call, @Nullable Object handle) {
    Link.started(call, handle);
  }

  @Override
  public CompletableFuture<?> future(Object call) {
    return Link.future(call);
  }

  @Override
  public void pipe(Object call, Object theirs) {
    Link.pipe(call, theirs);
  }

  @Override
  public void resolve(Object call, @Nullable Throwable error, @Nullable Object value) {
    Link.resolve(call, error, value);
  }

  @Override
  public void settle(Object call, Object adapter, int channel, @Nullable Object[] arguments) {
    Link.settle(call, adapter, channel, arguments);
  }

  @Override
  public @Nullable Object claimWatched(Object callback, String method) {
    return Watcher.claim(callback, method);
  }

  @Override
  public @Nullable Object observe(Object callback, String method, @Nullable Object[] arguments) {
    return Watcher.observe(callback, method, arguments);
  }

  @Override
  public boolean admitWatched(Object ticket) {
    return Watcher.admit(ticket);
  }

  @Override
  public @Nullable Object deliveredWatched(
      Object ticket, @Nullable Object returned, @Nullable Throwable thrown) {
    return Watcher.delivered(ticket, returned, thrown);
  }

  @Override
  public @Nullable Object intercept(@Nullable Object receiver) {
    return receiver == null ? null : Watcher.interceptorFor(receiver);
  }

  @Override
  public void withdraw(@Nullable Object callback) {
    if (callback != null) {
      Watcher.withdraw(callback);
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
}
