package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.JavaType;
import dev.onceback.agent.core.match.Signature;
import dev.onceback.agent.core.rewrite.StandIn;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a stand-in must look like for a library to be unable to tell it from the callback.
 */
final class Mirror {
  private final Class<?> callbackClass;
  private final boolean guard;
  private final GuardSite site;
  private final int slot;

  /** The callback's declared type if that is a class, else Object. */
  private final Class<?> base;

  private final List<Class<?>> interfaces = new ArrayList<>();

  private Mirror(Class<?> callbackClass, boolean guard, GuardSite site, int slot, Class<?> base) {
    this.callbackClass = callbackClass;
    this.guard = guard;
    this.site = site;
    this.slot = slot;
    this.base = base;
  }

  static Mirror of(Class<?> callbackClass, GuardSite site, int slot, Provenance provenance)
      throws Unfaithful {
    String declared = site.shape.slots().get(slot).type().replace('/', '.');
    Class<?> base = callbackClass;
    while (base != Object.class && !base.getName().equals(declared)) {
      base = base.getSuperclass();
    }
    Mirror mirror = new Mirror(callbackClass, true, site, slot, base);
    for (Class<?> type = callbackClass; type != base; type = type.getSuperclass()) {
      if (!site.rule.guarantees().wrapsSubclasses()) {
        provenance.checkUnknownToLibrary(type, callbackClass);
      }
      for (Class<?> implemented : type.getInterfaces()) {
        if (!mirror.interfaces.contains(implemented)) {
          mirror.interfaces.add(implemented);
        }
      }
    }
    return mirror;
  }

  static Mirror ofAdapter(Class<?> type, GuardSite site, int slot) {
    Mirror mirror = new Mirror(type, false, site, slot, type.isInterface() ? Object.class : type);
    if (type.isInterface()) {
      mirror.interfaces.add(type);
    }
    return mirror;
  }

  /**
   * Finds or generates the stand-in's class, fused with its call if that is wanted and possible.
   */
  Mold mold(boolean fuse) throws Unfaithful, ReflectiveOperationException {
    checkExtensible();
    Class<?> state = guard ? Guard.class : FusedFuture.class;
    Set<String> names = new HashSet<>();
    List<StandIn.Relay> relays = relays(names);
    for (StandIn.Relay relay : relays) {
      if (relay.action() == StandIn.Action.PROGRESS) {
        site.expectProgress();
      }
    }
    Foundry foundry = new Foundry(callbackClass, base, interfaces, relays);
    boolean fused =
        fuse && base == Object.class && !clashesWith(state, names) && foundry.canSee(state);
    Class<?> superclass = fused ? state : base;
    String signature =
        guard
            ? GenericSupertypes.signature(callbackClass, base, superclass, interfaces)
            : adapterSignature(superclass);
    return foundry.cast(
        guard,
        fused,
        superclass,
        signature,
        site.shape.channels().size(),
        guard && StandIn.isStandIn(callbackClass));
  }

  /**
   * The parameter's own type arguments. The JDK's types get none, since they could not see them.
   */
  private @Nullable String adapterSignature(Class<?> superclass) {
    String generic = site.shape.slots().get(slot).adapterSignature();
    if (generic == null || callbackClass.getClassLoader() == null) {
      return null;
    }
    return callbackClass.isInterface() ? superclass.descriptorString() + generic : generic;
  }

  private void checkExtensible() throws Unfaithful {
    for (Class<?> type : interfaces) {
      if (type.isSealed()) {
        throw new Unfaithful("implements the sealed interface " + type.getName());
      }
    }
    for (Class<?> type = base; type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          throw new Unfaithful(
              "extends " + type.getName() + ", whose fields a guard could not share");
        }
      }
    }
    if (base.isSealed() || Foundry.plainConstructor(base) == null) {
      throw new Unfaithful("extends " + base.getName() + ", which a guard cannot");
    }
  }

  /** A method of the callback's must not override one of the call's state by accident. */
  private static boolean clashesWith(Class<?> state, Set<String> names) {
    for (Class<?> type = state; type != Object.class; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (names.contains(method.getName() + method.getParameterCount())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The methods to override. Collects the names and arities of all, overridden or not. */
  private List<StandIn.Relay> relays(Set<String> names) throws Unfaithful, NoSuchMethodException {
    Map<String, StandIn.@Nullable Relay> relays = new TreeMap<>();
    for (Class<?> type = base; type != Object.class; type = type.getSuperclass()) {
      consider(type.getDeclaredMethods(), base, relays, names);
    }
    if (guard) {
      Method[] identity = {
        Object.class.getMethod("equals", Object.class),
        Object.class.getMethod("hashCode"),
        Object.class.getMethod("toString")
      };
      consider(identity, Object.class, relays, names);
    }
    if (base != Object.class) {
      consider(base.getMethods(), base, relays, names);
    }
    for (Class<?> type : interfaces) {
      consider(type.getMethods(), type, relays, names);
    }
    List<StandIn.Relay> overridden = new ArrayList<>();
    for (StandIn.Relay relay : relays.values()) {
      if (relay != null) {
        overridden.add(relay);
      }
    }
    return overridden;
  }

  private void consider(
      Method[] methods,
      Class<?> via,
      Map<String, StandIn.@Nullable Relay> relays,
      Set<String> names)
      throws Unfaithful {
    for (Method method : methods) {
      String key = method.getName() + descriptorOf(method);
      int modifiers = method.getModifiers();
      if (Modifier.isStatic(modifiers)
          || Modifier.isPrivate(modifiers)
          || relays.containsKey(key)
          || key.equals("finalize()V")) {
        continue;
      }
      names.add(method.getName() + method.getParameterCount());
      int channel = channelOf(method);
      if (Modifier.isFinal(modifiers) && channel >= 0) {
        throw new Unfaithful("has a final method " + method.getName());
      }
      boolean ofObject = isObjectMethod(key);
      relays.put(
          key,
          Modifier.isFinal(modifiers) || (ofObject && !guard)
              ? null
              : ofObject
                  ? new StandIn.Relay(method, Object.class, StandIn.Action.FORWARD, -1, -1, -1)
                  : guard ? guardRelay(method, via, channel) : adapterRelay(method, via, channel));
    }
  }

  private static boolean isObjectMethod(String key) {
    return key.equals("equals(Ljava/lang/Object;)Z")
        || key.equals("hashCode()I")
        || key.equals("toString()Ljava/lang/String;");
  }

  private static String descriptorOf(Method method) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Class<?> parameter : method.getParameterTypes()) {
      descriptor.append(parameter.descriptorString());
    }
    return descriptor.append(')').append(method.getReturnType().descriptorString()).toString();
  }

  /**
   * The channel that a method is: exactly, or else as the other half of a bridge, which has the
   * same name and differs only in reference types, one side having erased what the other spells
   * out.
   */
  private int channelOf(Method method) {
    List<Channel> channels = site.shape.channels();
    int bridged = -1;
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      if (channel.slot() == slot
          && channel.name().equals(method.getName())
          && channel.parameters().size() == method.getParameterCount()) {
        if (channel.descriptor().equals(descriptorOf(method))) {
          return i;
        }
        bridged = overrides(method, channel) ? i : bridged;
      }
    }
    return bridged;
  }

  private static boolean overrides(Method method, Channel channel) {
    List<JavaType> erased = Signature.ofDescriptor(channel.descriptor()).types();
    for (int i = 0; i < erased.size(); i++) {
      Class<?> parameter = method.getParameterTypes()[i];
      String declared = erased.get(i).descriptor();
      boolean same = declared.equals(parameter.descriptorString());
      boolean resolved =
          channel.parameters().get(i).descriptor().equals(parameter.descriptorString());
      boolean erasedHere =
          method.isBridge() || method.getGenericParameterTypes()[i] instanceof TypeVariable<?>;
      if (!same && !resolved && (parameter.isPrimitive() || !erasedHere)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A method that the callback merely inherits is left alone, so that it runs on the guard: if it
   * completes the callback, as a convenience method may, the guard sees that.
   */
  private StandIn.@Nullable Relay guardRelay(Method method, Class<?> via, int index) {
    boolean returnsValue = method.getReturnType() != void.class;
    Channel channel = index < 0 ? null : site.shape.channels().get(index);
    if (channel == null || !channel.role().isTerminal()) {
      StandIn.Action action = returnsValue ? StandIn.Action.FORWARD : StandIn.Action.PROGRESS;
      return isInherited(method) ? null : new StandIn.Relay(method, via, action, index, -1, -1);
    }
    int closeables = channel.closeable().size();
    StandIn.Action action =
        returnsValue || closeables > 1
            ? StandIn.Action.COMPLETE_SLOWLY
            : closeables == 1 && site.outcomes(index).wrapsResources()
                ? StandIn.Action.COMPLETE_KEEPING
                : StandIn.Action.COMPLETE;
    return new StandIn.Relay(
        method, via, action, index, -1, closeables == 1 ? channel.closeable().get(0) : -1);
  }

  private boolean isInherited(Method method) {
    try {
      for (Class<?> type = callbackClass; type != base; type = type.getSuperclass()) {
        if (Modifier.isAbstract(method.getModifiers()) || declares(type, method)) {
          return false;
        }
      }
      return true;
    } catch (LinkageError mentionsMissingClass) {
      return false;
    }
  }

  private static boolean declares(Class<?> type, Method method) {
    for (Method own : type.getDeclaredMethods()) {
      if (own.getName().equals(method.getName())
          && Arrays.equals(own.getParameterTypes(), method.getParameterTypes())) {
        return true;
      }
    }
    return false;
  }

  private StandIn.@Nullable Relay adapterRelay(Method method, Class<?> via, int index) {
    if (index < 0) {
      return Modifier.isAbstract(method.getModifiers())
          ? new StandIn.Relay(method, via, StandIn.Action.IGNORE, -1, -1, -1)
          : null;
    }
    Channel channel = site.shape.channels().get(index);
    if (!site.outcomes(index).isDirect()) {
      return new StandIn.Relay(method, via, StandIn.Action.SETTLE, index, -1, -1);
    }
    return new StandIn.Relay(
        method,
        via,
        StandIn.Action.RESOLVE,
        index,
        channel.error() == null ? -1 : channel.error().position(),
        channel.values().isEmpty() ? -1 : channel.values().get(0).position());
  }
}
