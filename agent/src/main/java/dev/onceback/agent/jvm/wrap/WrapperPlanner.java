package dev.onceback.agent.jvm.wrap;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.agent.core.rewrite.WrapperMethod.Action;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.GuardedCall;
import dev.onceback.internal.guard.OverloadCall;
import dev.onceback.internal.guard.WrapperFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a wrapper must look like for a library to be unable to tell it from the callback.
 */
public final class WrapperPlanner {
  private enum Purpose {
    WRAPPER,
    ADAPTER,
    INTERCEPTOR
  }

  private final Class<?> callbackClass;
  private final Purpose purpose;
  private final GuardSite site;
  private final int slot;

  /** The callback's declared type if that is a class, else Object. */
  private final Class<?> base;

  private final List<Class<?>> interfaces = new ArrayList<>();

  private WrapperPlanner(
      Class<?> callbackClass, Purpose purpose, GuardSite site, int slot, Class<?> base) {
    this.callbackClass = callbackClass;
    this.purpose = purpose;
    this.site = site;
    this.slot = slot;
    this.base = base;
  }

  public static WrapperPlanner of(Class<?> callbackClass, GuardSite site, TypeTests tests, int slot)
      throws UnwrappableException {
    String declared = site.description.shape().slots().get(slot).type();
    Class<?> base = callbackClass;
    while (base != Object.class && !base.getName().equals(declared)) {
      base = base.getSuperclass();
    }
    WrapperPlanner planner = new WrapperPlanner(callbackClass, Purpose.WRAPPER, site, slot, base);
    for (Class<?> type = callbackClass; type != base; type = type.getSuperclass()) {
      if (!site.description.guarantees().wrapsSubclasses()) {
        tests.checkUnknownToLibrary(type, callbackClass);
      }
      for (Class<?> implemented : type.getInterfaces()) {
        if (!planner.interfaces.contains(implemented)) {
          planner.interfaces.add(implemented);
        }
      }
    }
    return planner;
  }

  /** For a lambda that is watched in place. The library sees the result only as it calls it. */
  public static WrapperPlanner ofInterceptor(Class<?> lambda, GuardSite site) {
    WrapperPlanner planner = new WrapperPlanner(lambda, Purpose.INTERCEPTOR, site, 0, Object.class);
    planner.interfaces.addAll(List.of(lambda.getInterfaces()));
    return planner;
  }

  private boolean wraps() {
    return purpose != Purpose.ADAPTER;
  }

  public static WrapperPlanner ofAdapter(Class<?> type, GuardSite site, int slot) {
    WrapperPlanner planner =
        new WrapperPlanner(
            type, Purpose.ADAPTER, site, slot, type.isInterface() ? Object.class : type);
    if (type.isInterface()) {
      planner.interfaces.add(type);
    }
    return planner;
  }

  /** Finds or generates the wrapper's class, fused with its call if that is wanted and possible. */
  public WrapperFactory factory(boolean fuse)
      throws UnwrappableException, ReflectiveOperationException {
    checkExtensible();
    Class<?> state = wraps() ? GuardedCall.class : OverloadCall.class;
    Set<String> names = new HashSet<>();
    List<WrapperMethod> planned = overrides(names);
    for (WrapperMethod each : planned) {
      if (each.action() == Action.PROGRESS) {
        site.expectFollowers();
      }
    }
    WrapperDefiner definer = new WrapperDefiner(callbackClass, base, interfaces, planned);
    boolean fused =
        fuse && base == Object.class && !clashesWith(state, names) && definer.canSee(state);
    Class<?> superclass = fused ? state : base;
    String signature =
        wraps()
            ? GenericSupertypes.signature(callbackClass, base, superclass, interfaces)
            : adapterSignature(superclass);
    return definer.factory(
        new WrapperClass(
            !wraps(),
            fused,
            TypeDescription.ForLoadedType.of(superclass),
            new TypeList.ForLoadedTypes(interfaces),
            signature,
            planned),
        superclass);
  }

  /**
   * The parameter's own type arguments. The JDK's types get none, since they could not see them.
   */
  private @Nullable String adapterSignature(Class<?> superclass) {
    String generic = site.description.shape().slots().get(slot).adapterSignature();
    if (generic == null || callbackClass.getClassLoader() == null) {
      return null;
    }
    return callbackClass.isInterface() ? superclass.descriptorString() + generic : generic;
  }

  private void checkExtensible() throws UnwrappableException {
    for (Class<?> type : interfaces) {
      if (type.isSealed()) {
        throw new UnwrappableException("implements the sealed interface " + type.getName());
      }
    }
    for (Class<?> type = base; type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          throw new UnwrappableException(
              "extends " + type.getName() + ", whose fields a wrapper could not share");
        }
      }
    }
    if (base.isSealed() || WrapperDefiner.plainConstructor(base) == null) {
      throw new UnwrappableException("extends " + base.getName() + ", which a wrapper cannot");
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
  private List<WrapperMethod> overrides(Set<String> names)
      throws UnwrappableException, NoSuchMethodException {
    Map<String, @Nullable WrapperMethod> planned = new TreeMap<>();
    for (Class<?> type = base; type != Object.class; type = type.getSuperclass()) {
      consider(type.getDeclaredMethods(), base, planned, names);
    }
    if (wraps()) {
      Method[] identity = {
        Object.class.getMethod("equals", Object.class),
        Object.class.getMethod("hashCode"),
        Object.class.getMethod("toString")
      };
      consider(identity, Object.class, planned, names);
    }
    if (base != Object.class) {
      consider(base.getMethods(), base, planned, names);
    }
    for (Class<?> type : interfaces) {
      consider(type.getMethods(), type, planned, names);
    }
    List<WrapperMethod> overridden = new ArrayList<>();
    for (WrapperMethod each : planned.values()) {
      if (each != null) {
        overridden.add(each);
      }
    }
    return overridden;
  }

  private void consider(
      Method[] methods,
      Class<?> via,
      Map<String, @Nullable WrapperMethod> planned,
      Set<String> names)
      throws UnwrappableException {
    for (Method method : methods) {
      String key = method.getName() + Type.getMethodDescriptor(method);
      int modifiers = method.getModifiers();
      if (Modifier.isStatic(modifiers)
          || Modifier.isPrivate(modifiers)
          || planned.containsKey(key)
          || key.equals("finalize()V")) {
        continue;
      }
      names.add(method.getName() + method.getParameterCount());
      int channel = channelOf(method, site.description.shape(), slot);
      if (Modifier.isFinal(modifiers) && channel >= 0) {
        throw new UnwrappableException("has a final method " + method.getName());
      }
      boolean ofObject = isObjectMethod(key);
      boolean untouched = Modifier.isFinal(modifiers) || (ofObject && !wraps());
      planned.put(key, untouched ? null : plan(method, ofObject ? Object.class : via, channel));
    }
  }

  private static boolean isObjectMethod(String key) {
    return key.equals("equals(Ljava/lang/Object;)Z")
        || key.equals("hashCode()I")
        || key.equals("toString()Ljava/lang/String;");
  }

  /** The index of the channel that a method is, or -1. */
  public static int channelOf(Method method, Shape shape, int slot) {
    return WrapperMethod.channelOf(new MethodDescription.ForLoadedMethod(method), shape, slot);
  }

  /**
   * A method that the callback merely inherits is left alone, so that it runs on the wrapper: if it
   * completes the callback, as a convenience method may, the wrapper sees that.
   */
  private @Nullable WrapperMethod plan(Method method, Class<?> via, int channel) {
    MethodDescription.InDefinedShape described = new MethodDescription.ForLoadedMethod(method);
    TypeDescription type = TypeDescription.ForLoadedType.of(via);
    if (!wraps()) {
      return WrapperMethod.adapting(described, type, channel, site.reader(channel));
    }
    WrapperMethod planned = WrapperMethod.wrapping(described, type, channel, site.reader(channel));
    if (!planned.isCompletion() && via != Object.class && isInherited(method)) {
      return null;
    }
    Action observing = planned.isCompletion() ? Action.OBSERVE : Action.DELEGATE;
    return purpose == Purpose.INTERCEPTOR
        ? new WrapperMethod(described, type, observing, channel)
        : planned;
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
}
