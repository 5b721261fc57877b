package dev.onceback.internal.context;

import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * The libraries whose contexts are carried, in the order of entering. Each may keep its context in
 * an earlier one's, or write to a later one's.
 */
enum KnownLibrary {
  VERTX("Vert.x", "io.vertx.core.Vertx"),
  MICROMETER("Micrometer", "io.micrometer.context.ContextRegistry"),
  /** That agent hands a pool's thread the context of whoever woke it, so ticks need their own. */
  OPEN_TELEMETRY_AGENT(
      "OpenTelemetry's agent",
      "io.opentelemetry.javaagent.shaded.io.opentelemetry.context.Context"),
  OPEN_TELEMETRY("OpenTelemetry", "io.opentelemetry.context.Context"),
  GRPC("gRPC", "io.grpc.Context"),
  LOG4J("Log4j", "org.apache.logging.log4j.ThreadContext"),
  SLF4J("SLF4J", "org.slf4j.MDC");

  private final String title;
  private final String entryName;

  KnownLibrary(String title, String entryName) {
    this.title = title;
    this.entryName = entryName;
  }

  /** Loads no class of the application's. */
  boolean isVisibleFrom(ClassLoader loader) {
    if (this != OPEN_TELEMETRY_AGENT) {
      return hasClass(loader, entryName);
    }
    try {
      entryClass(loader); // What an agent adds to the boot class path is not served as a resource.
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  static boolean hasClass(@Nullable ClassLoader loader, String name) {
    return loader != null && loader.getResource(name.replace('.', '/').concat(".class")) != null;
  }

  /** Packages of which one must have been loaded before the library is touched, if any must. */
  String[] signsOfUse(ClassLoader loader) {
    String own = entryName.substring(0, entryName.lastIndexOf('.'));
    return switch (this) {
      case VERTX -> new String[] {"io.vertx.core.impl"};
      // An accessor that is a service is in use without a call to the registry. But the one for
      // observations starts logging as it loads.
      case MICROMETER ->
          hasClass(loader, "io.micrometer.observation.Observation")
              ? new String[] {own, "io.micrometer.observation"}
              : new String[0];
      case OPEN_TELEMETRY_AGENT -> new String[0];
      case LOG4J -> new String[] {Log4jThreadContext.SIGN_OF_USE};
      case OPEN_TELEMETRY, GRPC, SLF4J -> new String[] {own};
    };
  }

  Class<?> entryClass(ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(entryName, false, this == OPEN_TELEMETRY_AGENT ? null : loader);
  }

  /** Opens the copy of a library to which an {@link #entryClass} belongs. */
  static ContextLibrary open(Class<?> entry) throws ReflectiveOperationException {
    for (KnownLibrary library : values()) {
      if (library.entryName.equals(entry.getName())) {
        return switch (library) {
          case VERTX -> VertxContext.of(entry);
          case MICROMETER -> new MicrometerAccessors(entry);
          case OPEN_TELEMETRY_AGENT, OPEN_TELEMETRY -> new OpenTelemetryContext(entry);
          case GRPC -> new GrpcContext(entry);
          case LOG4J -> new Log4jThreadContext(entry);
          case SLF4J -> new Slf4jMdc(entry);
        };
      }
    }
    throw new ClassNotFoundException(entry.getName());
  }

  /** Logs, once, that the library threw. */
  void warn(Throwable thrown) {
    try {
      Throwable cause = thrown;
      while ((cause instanceof InvocationTargetException || cause instanceof LinkageError)
          && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (!(cause instanceof VirtualMachineError)) {
        StackHeadroom.require();
        Log.warnOnce(
            "Carrying a context of "
                + title
                + " failed with "
                + cause.getClass().getName()
                + ". Deferred callbacks still run, but may lack that context.");
      }
    } catch (StackOverflowError | OutOfMemoryError noRoomToWarn) {
      // The callback matters more.
    }
  }
}
