package dev.onceback.internal.outcome;

import dev.onceback.internal.call.Resources;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Member;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the things to close in a value, as the rule's {@code close} describes them. */
public final class ResourceFinder {
  private ResourceFinder() {}

  public static List<@Nullable Object> resourcesIn(
      @Nullable Object value, Conventions description) {
    List<@Nullable Object> resources = new ArrayList<>();
    if (description.closeGetters().isEmpty()) {
      resources.add(closeable(value, description));
    }
    for (String getter : description.closeGetters()) {
      resources.add(closeable(Reflection.getIfAble(value, List.of(getter)), description));
    }
    return resources;
  }

  private static @Nullable Object closeable(@Nullable Object thing, Conventions description) {
    for (Member closer : description.closeMethods()) {
      if (thing != null && isSubtype(thing.getClass(), closer)) {
        String method = Objects.requireNonNull(closer.method());
        return new Resources.Adapted(thing, () -> close(thing, method));
      }
    }
    return thing;
  }

  private static void close(Object thing, String method) throws Exception {
    try {
      Reflection.get(thing, method);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof Exception thrown ? thrown : e;
    }
  }

  /** By name, since a rule may list types that this version of its library lacks. */
  private static boolean isSubtype(@Nullable Class<?> type, Member of) {
    if (type == null) {
      return false;
    }
    boolean is = spelling(type.getName()).equals(spelling(of.type()));
    for (Class<?> implemented : type.getInterfaces()) {
      is = is || isSubtype(implemented, of);
    }
    return is || isSubtype(type.getSuperclass(), of);
  }

  private static String spelling(String className) {
    return className.replace('.', '/').replace('$', '/');
  }
}
