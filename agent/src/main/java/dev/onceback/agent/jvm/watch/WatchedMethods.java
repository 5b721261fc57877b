package dev.onceback.agent.jvm.watch;

import dev.onceback.agent.jvm.wrap.ReflectedMethod;
import dev.onceback.agent.jvm.wrap.UnwrappableException;
import dev.onceback.agent.jvm.wrap.WrapperPlanner;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.outcome.OutcomeReader;
import dev.onceback.internal.shape.Vocabulary;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Finds the bodies that must be rewritten to watch the objects of one class. */
final class WatchedMethods {
  private final GuardSite site;
  private final Shape shape;

  /** The class's bodies, each before those that it overrides, and bridges last. */
  private final List<Method> bodies = new ArrayList<>();

  /** The signatures of the outcomes that a library's abstract class adds to its interface's. */
  private final Set<String> furtherOutcomes = new HashSet<>();

  /** The signatures of the other methods that the library declares, and may call. */
  private final Set<String> notifications = new HashSet<>();

  WatchedMethods(Class<?> type, GuardSite site) {
    this.site = site;
    this.shape = site.description.shape();
    for (Class<?> each = type; each != Object.class; each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        if (Modifier.isAbstract(method.getModifiers())
            && endsCall(method)
            && site.boundary.mayBeLibrarys(each)) {
          furtherOutcomes.add(signatureOf(method));
        }
        bodies.add(method);
      }
    }
    bodies.addAll(List.of(type.getMethods()));
    bodies.removeIf(method ->
        (method.getModifiers() & (Modifier.ABSTRACT | Modifier.STATIC | Modifier.PRIVATE)) != 0);
    bodies.sort(Comparator.comparing(Method::isBridge)); // Stable, so overrides stay first.
    Class<?> declared = supertypeNamed(type, shape.slots().get(0).type());
    for (Method method : declared == null ? new Method[0] : declared.getMethods()) {
      if (method.getReturnType() == void.class && method.getDeclaringClass() != Object.class) {
        notifications.add(signatureOf(method));
      }
    }
  }

  /** For each channel, the one body that every invocation passes through. */
  List<ReflectedMethod> terminals() throws UnwrappableException {
    Set<Integer> open = new HashSet<>();
    for (int index = 0; index < shape.channels().size(); index++) {
      if (shape.channels().get(index).role().isTerminal()) {
        open.add(index);
      }
    }
    Set<String> further = new HashSet<>(furtherOutcomes);
    List<ReflectedMethod> terminals = new ArrayList<>();
    for (Method method : bodies) {
      int channel = WrapperPlanner.channelOf(method, shape, 0);
      if (open.remove(channel) || (channel < 0 && further.remove(signatureOf(method)))) {
        terminals.add(new ReflectedMethod(method, channel));
      }
    }
    if (!open.isEmpty()) {
      throw new UnwrappableException(
          "has no body for " + shape.channels().get(open.iterator().next()).name());
    }
    return terminals;
  }

  /**
   * The bodies of the methods that are no completions. One that the declared type brings along is a
   * convenience, which counts as whatever it calls.
   */
  List<ReflectedMethod> others() {
    Set<String> open = new HashSet<>(notifications);
    List<ReflectedMethod> others = new ArrayList<>();
    for (Method method : bodies) {
      int channel = WrapperPlanner.channelOf(method, shape, 0);
      OutcomeReader reader = site.reader(channel);
      Class<?> owner = method.getDeclaringClass();
      String declared = shape.slots().get(0).type();
      if (open.remove(signatureOf(method))
          && (reader == null || !reader.role().isTerminal())
          && !furtherOutcomes.contains(signatureOf(method))
          && !owner.getName().equals(declared)
          && supertypeNamed(owner, declared) != null) {
        others.add(new ReflectedMethod(method, channel));
      }
    }
    return others;
  }

  private static @Nullable Class<?> supertypeNamed(@Nullable Class<?> type, String name) {
    if (type == null || type.getName().equals(name)) {
      return type;
    }
    Class<?> found = supertypeNamed(type.getSuperclass(), name);
    for (Class<?> implemented : type.getInterfaces()) {
      found = found != null ? found : supertypeNamed(implemented, name);
    }
    return found;
  }

  private static String signatureOf(Method method) {
    return method.getName() + Type.getMethodDescriptor(method);
  }

  private static boolean endsCall(Method method) {
    String name = method.getName();
    return method.getReturnType() == void.class
        && (Vocabulary.isFailure(name)
            || Vocabulary.isSuccess(name)
            || Vocabulary.stem(name).equals("timeout"));
  }
}
