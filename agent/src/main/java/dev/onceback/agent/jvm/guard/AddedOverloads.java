package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.jar.asm.Type;

/**
 * The overloads that classes have gained, for the proxies and mocks that are made of them later.
 */
public final class AddedOverloads {
  /** An overload's modifiers, and the name and descriptor of its callback method. */
  public record Added(int modifiers, String callbackMethod) {}

  private static final Map<String, Map<String, Added>> BY_CLASS = new ConcurrentHashMap<>();

  private AddedOverloads() {}

  public static void note(Plan plan) {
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
    BY_CLASS.put(plan.file().name(), overloads);
  }

  public static boolean isEmpty() {
    return BY_CLASS.isEmpty();
  }

  public static boolean has(String className) {
    return BY_CLASS.containsKey(className);
  }

  /** Those that a class declares, by their names and descriptors. */
  public static Map<String, Added> in(String className) {
    return BY_CLASS.getOrDefault(className, Map.of());
  }

  /**
   * Whether the first is an overload, and the second its callback method or an override of that.
   */
  static boolean isOverloadOf(Method overload, Method other) {
    Class<?> owner = overload.getDeclaringClass();
    Added added = in(owner.getName()).get(signatureOf(overload));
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
