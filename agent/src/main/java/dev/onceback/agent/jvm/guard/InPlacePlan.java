package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.rewrite.InPlaceAdvice;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.agent.core.rewrite.WrapperMethod.Action;
import dev.onceback.internal.shape.Vocabulary;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * How the callbacks of one class are watched in place, at one site.
 *
 * @param terminals the methods that complete a call, by their keys
 * @param interceptors what stands in for a lambda during one invocation; null for any other class
 */
record InPlacePlan(Map<String, WrapperMethod> terminals, @Nullable WrapperFactory interceptors) {

  /** Rewrites whatever must be, so that the class's completions are seen from now on. */
  static InPlacePlan of(Class<?> type, GuardSite site)
      throws UnwrappableException, ReflectiveOperationException {
    Map<String, WrapperMethod> terminals = new HashMap<>();
    if (type.isHidden()) {
      WrapperFactory interceptors = WrapperPlanner.ofInterceptor(type, site).factory(false);
      Set<String> interfaces =
          new HashSet<>(Set.of(site.shape.slots().get(0).type().replace('.', '/')));
      Set<String> names = new HashSet<>();
      for (WrapperMethod method : interceptors.methods()) {
        if (method.action() == Action.OBSERVE) {
          terminals.put(InPlaceAdvice.keyOf(method.method()), method);
          names.add(method.method().getName());
          interfaces.add(Type.getInternalName(method.via()));
        }
      }
      InPlaceTransformer.get().intercept(site.boundary, interfaces, names);
      return new InPlacePlan(terminals, interceptors);
    }
    for (WrapperMethod method : terminalsOf(type, site)) {
      terminals.put(InPlaceAdvice.keyOf(BridgeInstaller.accessible(method.method())), method);
    }
    InPlaceTransformer.get().watch(terminals.values().stream().map(WrapperMethod::method).toList());
    return new InPlacePlan(terminals, null);
  }

  /** For each channel, the one body that every invocation passes through. */
  private static List<WrapperMethod> terminalsOf(Class<?> type, GuardSite site)
      throws UnwrappableException {
    List<Method> methods = new ArrayList<>();
    Set<String> further = new HashSet<>();
    for (Class<?> each = type; each != Object.class; each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        if (Modifier.isAbstract(method.getModifiers())
            && endsCall(method)
            && site.boundary.mayBeLibrarys(each)) {
          further.add(method.getName() + Type.getMethodDescriptor(method));
        }
        methods.add(method);
      }
    }
    methods.addAll(List.of(type.getMethods()));
    methods.removeIf(
        method ->
            (method.getModifiers() & (Modifier.ABSTRACT | Modifier.STATIC | Modifier.PRIVATE))
                != 0);
    methods.sort(Comparator.comparing(Method::isBridge)); // Stable, so overrides stay first.
    List<WrapperMethod> terminals = new ArrayList<>();
    Set<Integer> open = new HashSet<>();
    for (int index = 0; index < site.shape.channels().size(); index++) {
      if (site.shape.channels().get(index).role().isTerminal()) {
        open.add(index);
      }
    }
    for (Method method : methods) {
      int channel = WrapperPlanner.channelOf(method, site.shape, 0);
      if (open.remove(channel)
          || (channel < 0 && further.remove(method.getName() + Type.getMethodDescriptor(method)))) {
        terminals.add(new WrapperMethod(method, type, Action.OBSERVE, channel));
      }
    }
    if (!open.isEmpty()) {
      throw new UnwrappableException(
          "has no body for " + site.shape.channels().get(open.iterator().next()).name());
    }
    return terminals;
  }

  /**
   * A library's abstract callback class may add outcomes, such as a timeout, to its interface's.
   */
  private static boolean endsCall(Method method) {
    String name = method.getName();
    return method.getReturnType() == void.class
        && (Vocabulary.isFailure(name)
            || Vocabulary.meansSuccess(name)
            || Vocabulary.stem(name).equals("timeout"));
  }
}
