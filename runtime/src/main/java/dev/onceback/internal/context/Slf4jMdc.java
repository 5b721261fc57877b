package dev.onceback.internal.context;

import dev.onceback.internal.system.StackHeadroom;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SLF4J's MDC, in versions 1.7 and 2. Any call to it binds a provider, or warns of having none. */
final class Slf4jMdc extends LoggingContext {
  /** {@code LoggerFactory.SUCCESSFUL_INITIALIZATION}. */
  private static final int BOUND = 3;

  private final ClassLoader loader;
  private final Class<?> factory;
  private final Method getCopy;
  private final Method setMap;
  private final Method clear;

  private final boolean versionOne;
  private final boolean hasProvider;

  /** Null where SLF4J is a named module, which hides it. */
  private final @Nullable Field bindingState;

  Slf4jMdc(Class<?> mdc) throws ReflectiveOperationException {
    loader = loaderOf(mdc);
    factory = beside(mdc, "org.slf4j.LoggerFactory");
    getCopy = method(mdc, "getCopyOfContextMap");
    setMap = method(mdc, "setContextMap", Map.class);
    clear = method(mdc, "clear");
    versionOne = !KnownLibrary.hasClass(loader, "org.slf4j.spi.SLF4JServiceProvider");
    hasProvider =
        versionOne
            ? KnownLibrary.hasClass(loader, "org.slf4j.impl.StaticMDCBinder")
            : loader.getResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider") != null
                || System.getProperty("slf4j.provider") != null
                || isProvidedByAModule(mdc.getModule().getLayer());
    if (mdc.getModule().isOpen("org.slf4j", Slf4jMdc.class.getModule())) {
      bindingState = factory.getDeclaredField("INITIALIZATION_STATE");
      bindingState.setAccessible(true);
      bindingState.getInt(null); // Initialises the class while there is stack, and binds nothing.
    } else {
      bindingState = null;
    }
  }

  private static boolean isProvidedByAModule(@Nullable ModuleLayer layer) {
    return layer != null
        && layer.modules().stream()
            .flatMap(module -> module.getDescriptor().provides().stream())
            .anyMatch(each -> each.service().equals("org.slf4j.spi.SLF4JServiceProvider"));
  }

  @Override
  boolean hasStarted() throws ReflectiveOperationException {
    if (versionOne) {
      // Its MDC has a binding of its own, and may be in use before any logger is.
      return hasProvider && (isBound() || loader.getDefinedPackage("org.slf4j.impl") != null);
    }
    if (bindingState != null) {
      return isBound();
    }
    // Binding loads that package first. An MDC that starts before it ends keeps a substitute.
    if (!hasProvider || loader.getDefinedPackage("org.slf4j.helpers") == null) {
      return false;
    }
    StackHeadroom.require();
    Object loggers = get(factory.getMethod("getILoggerFactory"), null);
    return !loggers.getClass().getName().equals("org.slf4j.helpers.SubstituteLoggerFactory");
  }

  private boolean isBound() throws IllegalAccessException {
    return bindingState != null && bindingState.getInt(null) == BOUND;
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    return get(getCopy, null) instanceof Map<?, ?> map && !map.isEmpty() ? map : null;
  }

  @Override
  void write(@Nullable Object captured) throws ReflectiveOperationException {
    if (captured == null) {
      get(clear, null);
    } else {
      setMap.invoke(null, captured);
    }
  }
}
