package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Keeps generated proxies from overriding overloads. A proxy would hand the overload straight to
 * its target, past the advice on the callback method. Inherited, it calls that method on the proxy.
 */
final class ProxyOverrides {
  /**
   * The names and descriptors of the overloads that have been added, by the name of their class.
   */
  private static final Map<String, Set<String>> ADDED = new ConcurrentHashMap<>();

  private ProxyOverrides() {}

  static void note(Plan plan) {
    Set<String> overloads = new HashSet<>();
    for (CallbackMethod method : plan.methods()) {
      Overload overload = method.overload();
      if (overload != null && !method.method().isStatic()) {
        overloads.add(overload.name() + overload.descriptor());
      }
    }
    ADDED.put(plan.file().name(), overloads);
  }

  static boolean hasOverloads(String className) {
    return ADDED.containsKey(className);
  }

  /** Returns null if the class overrides none, or was compiled, and so means to. */
  static byte @Nullable [] strip(
      String name, byte[] classFile, ClassLoader loader, TypeResolver types) {
    if (ADDED.isEmpty() || loader.getResource(name + ".class") != null) {
      return null;
    }
    Map<String, List<TypeDescription>> declarers = new HashMap<>();
    TypeDescription proxy = types.read(classFile).type();
    for (String supertype : types.supertypes(proxy)) {
      for (String overload :
          supertype.equals(proxy.getName())
              ? Set.<String>of()
              : ADDED.getOrDefault(supertype, Set.of())) {
        declarers.computeIfAbsent(overload, absent -> new ArrayList<>()).add(types.find(supertype));
      }
    }
    // Between the defaults of two unrelated interfaces the JVM could not choose.
    declarers
        .values()
        .removeIf(
            all ->
                all.stream()
                    .noneMatch(
                        one -> one != null && (!one.isInterface() || extendsAll(one, all, types))));
    return declarers.isEmpty() ? null : OverloadMark.without(classFile, declarers.keySet());
  }

  private static boolean extendsAll(
      TypeDescription type, List<TypeDescription> others, TypeResolver types) {
    return others.stream()
        .allMatch(other -> other != null && types.supertypes(type).contains(other.getName()));
  }
}
