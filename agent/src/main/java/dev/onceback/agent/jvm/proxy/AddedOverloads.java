package dev.onceback.agent.jvm.proxy;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.Type;

/**
 * The overloads that classes have gained, for the proxies and mocks that are made of them later.
 */
public final class AddedOverloads {
  /** An overload's modifiers, and the name and descriptor of its callback method. */
  public record Added(int modifiers, String callbackMethod) {}

  /** By module, since two loaders may have different classes of one name, and then by class. */
  private static final Map<Module, Map<String, Map<String, Added>>> BY_MODULE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** The names of those classes, whatever their modules. */
  private static final Set<String> NAMES = ConcurrentHashMap.newKeySet();

  private AddedOverloads() {}

  public static void note(Module module, Plan plan) {
    Map<String, Added> overloads = new HashMap<>();
    for (CallbackMethod method : plan.methods()) {
      Overload overload = method.overload();
      if (overload != null) {
        overloads.put(
            overload.name() + overload.descriptor(),
            new Added(
                overload.modifiers(), method.method().getName() + method.method().getDescriptor()));
      }
    }
    BY_MODULE.putIfAbsent(module, new ConcurrentHashMap<>());
    Objects.requireNonNull(BY_MODULE.get(module)).put(plan.file().name(), overloads);
    NAMES.add(plan.file().name());
  }

  static boolean isEmpty() {
    return NAMES.isEmpty();
  }

  /** Those that a class declares, by their names and descriptors. */
  public static Map<String, Added> in(Class<?> type) {
    return BY_MODULE
        .getOrDefault(type.getModule(), Map.of())
        .getOrDefault(type.getName(), Map.of());
  }

  /**
   * The same for a supertype of a class that is being generated. The generator has loaded it
   * already, so asking the loader loads nothing.
   */
  static Map<String, Added> in(String supertype, ClassLoader loader) {
    try {
      return NAMES.contains(supertype) ? in(Class.forName(supertype, false, loader)) : Map.of();
    } catch (ClassNotFoundException | LinkageError unseen) {
      return Map.of();
    }
  }

  /**
   * Whether the first is an overload, and the second its callback method or an override of that.
   */
  public static boolean isOverloadOf(Method overload, Method other) {
    Class<?> owner = overload.getDeclaringClass();
    Added added = in(owner).get(signatureOf(overload));
    if (added != null) {
      for (Method declared : owner.getDeclaredMethods()) {
        if (signatureOf(declared).equals(added.callbackMethod())) {
          return mayOverride(other, declared);
        }
      }
    }
    return false;
  }

  /** An override in a generic class's subclass may have narrower parameters. */
  private static boolean mayOverride(Method method, Method inherited) {
    if (method.getDeclaringClass() == inherited.getDeclaringClass()) {
      return method.equals(inherited);
    }
    Class<?>[] own = method.getParameterTypes();
    Class<?>[] theirs = inherited.getParameterTypes();
    boolean fits = method.getName().equals(inherited.getName()) && own.length == theirs.length;
    for (int i = 0; fits && i < own.length; i++) {
      fits = theirs[i].isAssignableFrom(own[i]);
    }
    return fits;
  }

  private static String signatureOf(Method method) {
    return method.getName() + Type.getMethodDescriptor(method);
  }
}
