package dev.onceback.agent.jvm.watch;

import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.rewrite.CallInterceptor;
import dev.onceback.agent.core.rewrite.InPlaceAdvice;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.wrap.UnwrappableException;
import dev.onceback.internal.guard.LibraryBoundary;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the places where a callback that is watched in place completes: its own class or, for a
 * lambda, the library's calls to it. It is added only once there is such a callback, and it keeps
 * names only.
 *
 * <p>Retransforming may load classes, so no lock is held over it. Threads that need the same
 * rewriting at the same time each have it done.
 */
final class InPlaceTransformer implements ClassFileTransformer {

  private final Instrumentation instrumentation;

  /** The keys of the watched methods, by the internal name of their class. */
  private final Map<Module, Map<String, Set<String>>> watched =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Those that are known to be in force, so that a thread need not retransform again. */
  private final Map<Module, Map<String, Set<String>>> rewritten =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Set<Interception> inForce = new CopyOnWriteArraySet<>();

  private final Set<Interception> interceptions = new CopyOnWriteArraySet<>();

  /** The JVM swallows what a transformer throws. */
  private static final ThreadLocal<@Nullable RuntimeException> FAILURE = new ThreadLocal<>();

  private static final InPlaceTransformer INSTALLED =
      new InPlaceTransformer(BridgeInstaller.instrumentation());

  static {
    INSTALLED.instrumentation.addTransformer(INSTALLED, true);
  }

  /** A library, the internal names of a lambda's interfaces, and those of its terminal methods. */
  private record Interception(
      LibraryBoundary library, Set<String> interfaces, Set<String> methods) {
    boolean isMentionedIn(byte[] classFile) {
      String text = new String(classFile, StandardCharsets.ISO_8859_1);
      return interfaces.stream().anyMatch(text::contains)
          && methods.stream().anyMatch(text::contains);
    }
  }

  private InPlaceTransformer(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  static InPlaceTransformer get() {
    return INSTALLED;
  }

  /** Makes these methods report their invocations, if they do not yet. */
  void watch(Collection<Method> methods) throws UnwrappableException {
    for (Method method : methods) {
      Class<?> owner = method.getDeclaringClass();
      if (NameFilter.isOffLimits(Type.getInternalName(owner))
          || !BridgeInstaller.isVisibleTo(owner.getClassLoader())) {
        throw new UnwrappableException(
            "has its "
                + method.getName()
                + " in "
                + owner.getName()
                + ", which cannot be rewritten");
      }
    }
    Set<Class<?>> changed = new LinkedHashSet<>();
    for (Method method : methods) {
      keysOf(method.getDeclaringClass(), watched).add(keyOf(method));
      if (!keysOf(method.getDeclaringClass(), rewritten).contains(keyOf(method))) {
        changed.add(method.getDeclaringClass());
      }
    }
    for (Class<?> type : changed) {
      Throwable refusal = retransform(type);
      if (refusal != null) {
        keysOf(type, watched).retainAll(keysOf(type, rewritten));
        throw new UnwrappableException("cannot be rewritten (" + refusal + ")");
      }
    }
    for (Method method : methods) {
      keysOf(method.getDeclaringClass(), rewritten).add(keyOf(method));
    }
  }

  private static String keyOf(Method method) {
    return InPlaceAdvice.keyOf(new MethodDescription.ForLoadedMethod(method));
  }

  private static Set<String> keysOf(Class<?> type, Map<Module, Map<String, Set<String>>> keys) {
    return keys.computeIfAbsent(type.getModule(), module -> new ConcurrentHashMap<>())
        .computeIfAbsent(Type.getInternalName(type), name -> ConcurrentHashMap.newKeySet());
  }

  /** Has a library's classes, loaded or not, report their calls to lambdas of these interfaces. */
  void intercept(LibraryBoundary library, Set<String> interfaces, Set<String> methods)
      throws UnwrappableException {
    Interception wanted = new Interception(library, interfaces, methods);
    for (Interception known : inForce) {
      if (known.library.isSameAs(library)
          && known.interfaces.equals(interfaces)
          && known.methods.equals(methods)) {
        return;
      }
    }
    interceptions.add(wanted);
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (instrumentation.isModifiableClass(loaded)
          && library.contains(loaded.getName(), loaded.getProtectionDomain())
          && mayCall(loaded, wanted)) {
        Throwable refusal = retransform(loaded);
        if (refusal != null) {
          interceptions.remove(wanted);
          throw new UnwrappableException(
              "is called by " + loaded.getName() + ", which cannot be rewritten (" + refusal + ")");
        }
      }
    }
    inForce.add(wanted);
  }

  /**
   * Retransforming discards compiled code even if nothing changes, so the file is looked at first.
   */
  private static boolean mayCall(Class<?> loaded, Interception interception) {
    try (InputStream in =
        loaded.getResourceAsStream("/" + Type.getInternalName(loaded) + ".class")) {
      return in != null && interception.isMentionedIn(in.readAllBytes());
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** Returns what went wrong, or null. */
  private @Nullable Throwable retransform(Class<?> type) {
    try {
      FAILURE.remove();
      instrumentation.retransformClasses(type);
      return FAILURE.get();
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      return e;
    } finally {
      FAILURE.remove();
    }
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (name == null || NameFilter.isOffLimits(name)) {
      return null;
    }
    try {
      Set<String> keys =
          redefined == null ? null : watched.getOrDefault(module, Map.of()).get(name);
      byte[] result = keys == null || keys.isEmpty() ? null : InPlaceAdvice.watch(classFile, keys);
      Set<String> methods = new HashSet<>();
      for (Interception interception : interceptions) {
        if (interception.library.contains(name.replace('/', '.'), domain)
            && interception.isMentionedIn(classFile)) {
          methods.addAll(interception.methods);
        }
      }
      byte[] intercepting =
          methods.isEmpty() || !BridgeInstaller.isVisibleTo(loader)
              ? null
              : CallInterceptor.intercept(result != null ? result : classFile, methods);
      return intercepting != null ? intercepting : result;
    } catch (RuntimeException e) {
      if (redefined != null) {
        FAILURE.set(e);
      }
      return null;
    }
  }
}
