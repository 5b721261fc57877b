package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.rewrite.StandIn;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Defines the class of a stand-in where it can see and access all that it needs: in a class loader
 * of its own if everything is public, and otherwise in the one package that is not.
 */
final class Foundry {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  /**
   * Finished molds, kept with a class whose loader they need anyway. Lambdas of one type share one.
   */
  private static final ClassValue<Map<String, Mold>> MOLDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Mold> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private final Class<?> callbackClass;
  private final Class<?> base;
  private final List<Class<?>> interfaces;
  private final List<StandIn.Relay> relays;

  /**
   * The classes that the stand-in mentions, and those of them that its code must be able to access.
   */
  private final Map<String, Class<?>> mentioned = new HashMap<>();

  private final Set<Class<?>> accessed = new HashSet<>();

  private @Nullable Class<?> host;

  Foundry(
      Class<?> callbackClass, Class<?> base, List<Class<?>> interfaces, List<StandIn.Relay> relays)
      throws Unfaithful {
    this.callbackClass = callbackClass;
    this.base = base;
    this.interfaces = interfaces;
    this.relays = relays;
    use(base, true);
    Constructor<?> constructor = plainConstructor(base);
    if (constructor != null
        && (constructor.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0) {
      moveInto(base);
    }
    for (Class<?> type : interfaces) {
      use(type, true);
    }
    for (StandIn.Relay relay : relays) {
      boolean casts = relay.action() != StandIn.Action.FORWARD && !callbackClass.isInterface();
      use(relay.method().getReturnType(), casts);
      for (Class<?> parameter : relay.method().getParameterTypes()) {
        use(parameter, casts);
      }
      if (!Modifier.isPublic(relay.method().getModifiers())) {
        moveInto(relay.method().getDeclaringClass());
      }
    }
  }

  static @Nullable Constructor<?> plainConstructor(Class<?> type) {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (constructor.getParameterCount() == 0 && !Modifier.isPrivate(constructor.getModifiers())) {
        return constructor;
      }
    }
    return null;
  }

  private void use(Class<?> type, boolean access) throws Unfaithful {
    if (type.isArray()) {
      use(type.getComponentType(), access);
    } else if (!type.isPrimitive()) {
      mentioned.put(type.getName(), type);
      if (access) {
        accessed.add(type);
        // To the JVM, a protected nested class is public.
        if ((type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0
            || !type.getModule().isExported(type.getPackageName())) {
          moveInto(type);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void moveInto(Class<?> type) throws Unfaithful {
    Class<?> current = host;
    boolean open = Modifier.isPublic(type.getModifiers());
    if (current == null
        || (!open
            && Modifier.isPublic(current.getModifiers())
            && current.getModule() == type.getModule())) {
      host = type;
    } else if (current.getModule() != type.getModule()
        || (!open && !current.getPackageName().equals(type.getPackageName()))) {
      throw new Unfaithful(
          "needs both "
              + current.getName()
              + " and "
              + type.getName()
              + ", which no one package can access");
    }
  }

  /** Whether the stand-in can extend one of the agent's classes. */
  boolean canSee(Class<?> state) {
    return host == null || resolves(host, state);
  }

  private static boolean resolves(Class<?> from, Class<?> type) {
    try {
      return Class.forName(type.getName(), false, from.getClassLoader()) == type;
    } catch (ClassNotFoundException | LinkageError hidden) {
      return false;
    }
  }

  Mold cast(
      boolean guard,
      boolean fused,
      Class<?> superclass,
      @Nullable String signature,
      int channels,
      boolean forStandIn)
      throws Unfaithful, ReflectiveOperationException {
    boolean plain = signature == null && base == Object.class && interfaces.size() == 1;
    Class<?> anchor = plain ? interfaces.get(0) : callbackClass;
    StringBuilder key =
        new StringBuilder()
            .append(guard)
            .append(forStandIn)
            .append(channels)
            .append(superclass.getName())
            .append(signature);
    for (StandIn.Relay relay : relays) {
      key.append(relay.via().getName())
          .append(relay.method().getName())
          .append(Arrays.toString(relay.method().getParameterTypes()))
          .append(relay.action())
          .append(List.of(relay.channel(), relay.error(), relay.value()));
    }
    Map<String, Mold> molds = MOLDS.get(anchor);
    Mold mold = molds.get(key.toString());
    if (mold == null) {
      Class<?> namesake = base != Object.class || interfaces.isEmpty() ? base : interfaces.get(0);
      String name =
          (host != null ? host.getName() : "dev.onceback.agent.link." + namesake.getSimpleName())
              + StandIn.MARK
              + SERIAL.incrementAndGet();
      StandIn standIn =
          new StandIn(
              name.replace('.', '/'), guard, fused, superclass, interfaces, signature, relays);
      mold = moldOf(define(standIn, anchor).getConstructor(int.class), fused, channels, forStandIn);
      molds.put(key.toString(), mold);
    }
    return mold;
  }

  /** Returns the companion. */
  private Class<?> define(StandIn standIn, Class<?> anchor)
      throws Unfaithful, IllegalAccessException {
    use(standIn.superclass(), true);
    Class<?> beside = host;
    if (beside == null) {
      StandInLoader loader = new StandInLoader(anchor.getClassLoader(), mentioned);
      loader.define(standIn.write());
      return loader.define(standIn.writeCompanion());
    }
    if (!Bridge.isVisibleTo(beside.getClassLoader())) {
      throw new Unfaithful(
          "needs " + beside.getName() + ", which is not public and whose loader hides Onceback");
    }
    for (Class<?> type : accessed) {
      if (!resolves(beside, type)) {
        throw new Unfaithful(
            "needs "
                + beside.getName()
                + ", which is not public, and "
                + type.getName()
                + ", which that cannot see");
      }
    }
    MethodHandles.Lookup lookup = Bridge.beside(beside, accessed);
    lookup.defineClass(standIn.write());
    return lookup.defineClass(standIn.writeCompanion());
  }

  @SuppressWarnings("unchecked") // The companion is generated as this type.
  private Mold moldOf(Constructor<?> companion, boolean fused, int channels, boolean forStandIn)
      throws ReflectiveOperationException {
    Bridge.makeAccessible(companion);
    List<@Nullable Object> companions = new ArrayList<>(Collections.nCopies(channels, null));
    for (int i = 0; i < relays.size(); i++) {
      if (relays.get(i).channel() >= 0) {
        companions.set(relays.get(i).channel(), companion.newInstance(i));
      }
    }
    return new Mold(
        (BiFunction<Object, @Nullable Object, Object>) companion.newInstance(-1),
        companions,
        fused,
        forStandIn,
        null);
  }
}
