package dev.onceback.agent.jvm.proxy;

import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.match.TypeResolver;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Keeps generated proxies from overriding overloads. A proxy would hand the overload straight to
 * its target, past the advice on the callback method. Inherited, it calls that method on the proxy.
 */
public final class ProxyOverrides {
  private ProxyOverrides() {}

  /** Returns null if the class overrides none, or was compiled, and so means to. */
  public static byte @Nullable [] strip(
      String name, byte[] classFile, ClassLoader loader, TypeResolver types) {
    if (AddedOverloads.isEmpty() || loader.getResource(name + ".class") != null) {
      return null;
    }
    Map<String, List<TypeDescription>> declarers = new HashMap<>();
    TypeDescription proxy = types.read(classFile).type();
    for (String supertype : types.supertypes(proxy)) {
      (supertype.equals(proxy.getName())
              ? Map.<String, AddedOverloads.Added>of()
              : AddedOverloads.in(supertype, loader))
          .forEach((overload, added) -> {
            if (!Modifier.isStatic(added.modifiers())) {
              declarers
                  .computeIfAbsent(overload, absent -> new ArrayList<>())
                  .add(types.find(supertype));
            }
          });
    }
    // Between the defaults of two unrelated interfaces the JVM could not choose.
    declarers
        .values()
        .removeIf(all ->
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
