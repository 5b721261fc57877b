package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.rewrite.CallInterceptor;
import dev.onceback.agent.core.rewrite.InPlaceAdvice;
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
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the places where a callback that is watched in place completes: its own class or, for a
 * lambda, the library's calls to it. It is added only once there is such a callback, and it keeps
 * names only.
 */
final class InPlaceTransformer implements ClassFileTransformer {
  private static @Nullable InPlaceTransformer installed;

  private final Instrumentation instrumentation;

  /** The keys of the watched methods, by the internal name of their class. */
  private final Map<Module, Map<String, Set<String>>> watched =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Set<Interception> interceptions = new CopyOnWriteArraySet<>();

  /** The JVM swallows what a transformer throws. */
  private static final ThreadLocal<@Nullable RuntimeException> FAILURE = new ThreadLocal<>();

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

  static synchronized InPlaceTransformer get() {
    if (installed == null) {
      installed = new InPlaceTransformer(BridgeInstaller.instrumentation());
      installed.instrumentation.addTransformer(installed, true);
    }
    return installed;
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
    // Locked, so that no thread goes on before another's rewriting of the same class is done.
    synchronized (this) {
      Set<Class<?>> changed = new LinkedHashSet<>();
      for (Method method : methods) {
        if (keysOf(method.getDeclaringClass()).add(InPlaceAdvice.keyOf(method))) {
          changed.add(method.getDeclaringClass());
        }
      }
      for (Class<?> type : changed) {
        Throwable refusal = retransform(type);
        if (refusal != null) {
          methods.forEach(
              method -> keysOf(method.getDeclaringClass()).remove(InPlaceAdvice.keyOf(method)));
          throw new UnwrappableException("cannot be rewritten (" + refusal + ")");
        }
      }
    }
  }

  private Set<String> keysOf(Class<?> type) {
    return watched
        .computeIfAbsent(type.getModule(), module -> new ConcurrentHashMap<>())
        .computeIfAbsent(Type.getInternalName(type), name -> ConcurrentHashMap.newKeySet());
  }

  /** Has a library's classes, loaded or not, report their calls to lambdas of these interfaces. */
  synchronized void intercept(LibraryBoundary library, Set<String> interfaces, Set<String> methods)
      throws UnwrappableException {
    Interception wanted = new Interception(library, interfaces, methods);
    for (Interception known : interceptions) {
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
