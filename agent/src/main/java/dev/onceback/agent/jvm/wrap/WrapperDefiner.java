package dev.onceback.agent.jvm.wrap;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.agent.core.rewrite.WrapperMethod.Action;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.bridge.WrapperLoader;
import dev.onceback.internal.call.Call;
import dev.onceback.internal.guard.WrapperFactory;
import dev.onceback.internal.guard.Wrappers;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import net.bytebuddy.description.method.MethodDescription;
import org.jspecify.annotations.Nullable;

/**
 * Defines the class of a wrapper where it can see and access all that it needs: in a class loader
 * of its own if everything is public, and otherwise in the one package that is not.
 */
final class WrapperDefiner {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  /**
   * Finished factories, kept with a class whose loader they need anyway. Lambdas of one type share
   * one.
   */
  private static final ClassValue<Map<String, WrapperFactory>> FACTORIES =
      new ClassValue<>() {
        @Override
        protected Map<String, WrapperFactory> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private final Class<?> callbackClass;
  private final Class<?> base;
  private final List<Class<?>> interfaces;
  private final List<ReflectedMethod> methods = new ArrayList<>();

  /**
   * The classes that the wrapper mentions, and those of them that its code must be able to access.
   */
  private final Map<String, Class<?>> mentioned = new HashMap<>();

  private final Set<Class<?>> accessed = new HashSet<>();

  private @Nullable Class<?> host;

  WrapperDefiner(
      Class<?> callbackClass, Class<?> base, List<Class<?>> interfaces, List<WrapperMethod> planned)
      throws UnwrappableException {
    this.callbackClass = callbackClass;
    this.base = base;
    this.interfaces = interfaces;
    use(base, true);
    Constructor<?> constructor = plainConstructor(base);
    if (constructor != null
        && (constructor.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0) {
      moveInto(base);
    }
    for (Class<?> type : interfaces) {
      use(type, true);
    }
    for (WrapperMethod own : planned) {
      Method method = ((MethodDescription.ForLoadedMethod) own.method()).getLoadedMethod();
      methods.add(new ReflectedMethod(method, own.channel()));
      use(
          method.getReturnType(),
          own.action() == Action.COMPLETE || isHidden(method.getReturnType()));
      for (Class<?> parameter : method.getParameterTypes()) {
        // Byte Buddy writes no method whose types it cannot see.
        use(parameter, isHidden(parameter));
      }
      if (!Modifier.isPublic(method.getModifiers())) {
        moveInto(method.getDeclaringClass());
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

  /** To the JVM, a protected nested class is public. */
  private static boolean isHidden(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0;
  }

  private void use(Class<?> type, boolean access) throws UnwrappableException {
    if (type.isArray()) {
      use(type.getComponentType(), access);
    } else if (!type.isPrimitive()) {
      mentioned.put(type.getName(), type);
      if (access) {
        accessed.add(type);
        if (isHidden(type) || !type.getModule().isExported(type.getPackageName())) {
          moveInto(type);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void moveInto(Class<?> type) throws UnwrappableException {
    Class<?> current = host;
    boolean open = Modifier.isPublic(type.getModifiers());
    if (current == null
        || (!open
            && Modifier.isPublic(current.getModifiers())
            && current.getModule() == type.getModule())) {
      host = type;
    } else if (current.getModule() != type.getModule()
        || (!open && !current.getPackageName().equals(type.getPackageName()))) {
      throw new UnwrappableException(
          "needs both "
              + current.getName()
              + " and "
              + type.getName()
              + ", which no one package can access");
    }
  }

  /** Whether the wrapper can extend one of the agent's classes. */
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

  /** Finds or defines the class. */
  WrapperFactory factory(WrapperClass spec, Class<?> superclass)
      throws UnwrappableException, ReflectiveOperationException {
    boolean plain = spec.signature() == null && base == Object.class && interfaces.size() == 1;
    Class<?> anchor = plain ? interfaces.get(0) : callbackClass;
    Map<String, WrapperFactory> known = FACTORIES.get(anchor);
    String key = spec.key();
    WrapperFactory factory = known.get(key);
    if (factory == null) {
      boolean ours = Call.class.isAssignableFrom(superclass);
      use(superclass, !ours);
      WrapperLoader loader = new WrapperLoader(anchor.getClassLoader(), mentioned);
      if (ours) {
        accessed.add(superclass);
        BridgeInstaller.export(
            superclass, host != null ? host.getModule() : loader.getUnnamedModule());
      }
      Class<?> namesake = base != Object.class || interfaces.isEmpty() ? base : interfaces.get(0);
      String name =
          host != null ? host.getName() : "dev.onceback.agent.link." + namesake.getSimpleName();
      Definer definer = host != null ? beside(host)::defineClass : loader::define;
      Class<?> wrapper =
          definer.define(spec.build(name + WrapperClass.MARK + SERIAL.incrementAndGet()));
      factory =
          new GeneratedWrappers(
              spec, methods, wrapper, definer.define(WrapperClass.buildFactory(wrapper)));
      Wrappers.register(wrapper, factory);
      known.put(key, factory);
    }
    return factory;
  }

  private interface Definer {
    Class<?> define(byte[] classFile) throws IllegalAccessException;
  }

  private MethodHandles.Lookup beside(Class<?> hidden)
      throws UnwrappableException, IllegalAccessException {
    String needs = "needs " + hidden.getName() + ", which is not public";
    if (!BridgeInstaller.isVisibleTo(hidden.getClassLoader())) {
      throw new UnwrappableException(needs + " and whose loader hides Onceback");
    }
    for (Class<?> type : accessed) {
      if (!resolves(hidden, type)) {
        throw new UnwrappableException(
            needs + ", and " + type.getName() + ", which that cannot see");
      }
    }
    return BridgeInstaller.beside(hidden, accessed);
  }
}
