package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.EmbeddedOptions;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.Revision;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts the agent, with the JVM or in one that is running. */
public final class Startup {
  private static final int BAD_OPTION = 2;

  /** The arguments of each {@code -javaagent} flag so far; the same flag twice counts once. */
  private static final Set<String> STARTED = new HashSet<>();

  private static boolean embeddedOptionsInUse;

  private Startup() {}

  /** Starts with the JVM, for a {@code -javaagent} flag, and stops it if an option is bad. */
  public static synchronized void withJvm(String options, Instrumentation instrumentation) {
    if (STARTED.add(options)) {
      start(options, instrumentation);
    }
  }

  /** The same for a jar that holds the agent and its options. It counts as the last flag. */
  public static synchronized void withJar(Instrumentation instrumentation) {
    if (!embeddedOptionsInUse) {
      start(null, instrumentation);
    }
  }

  private static void start(@Nullable String flag, Instrumentation instrumentation) {
    try {
      openRuntime(instrumentation);
      if (Revision.loaded() < Revision.EXPECTED) {
        RuntimeUpgrade.apply(instrumentation);
      }
      Installation.prepare(flag == null ? withEmbedded("") : read(flag), instrumentation)
          .startWithJvm();
    } catch (ConfigException e) {
      System.err.println("[onceback] " + Log.escape(String.valueOf(e.getMessage())));
      System.exit(BAD_OPTION);
    } catch (RuntimeException | LinkageError e) { // The JVM would abort.
      // The log needs a thread, which may be the very thing that was refused.
      System.err.println(
          "[onceback] The agent could not start, so nothing is guarded: "
              + Log.escape(e.toString()));
    }
  }

  /** A flag that chooses no class, such as {@code mode=report}, adjusts any embedded options. */
  private static Configuration read(String flag) {
    Configuration own = Configuration.load(flag, System.getProperties(), System.getenv());
    return own.rules().isEmpty() && !embeddedOptionsInUse && EmbeddedOptions.arePresent()
        ? withEmbedded(flag)
        : own;
  }

  private static Configuration withEmbedded(String flag) {
    embeddedOptionsInUse = true;
    return EmbeddedOptions.load(flag, System.getProperties(), System.getenv());
  }

  /** Starts in a running JVM, or stops there. It never harms that JVM, whatever it is asked. */
  public static synchronized void onRequest(String request, Instrumentation instrumentation) {
    openRuntime(instrumentation);
    AttachHandler.serve(request, instrumentation);
  }

  /** An application that has the runtime on its module path shares that copy with the agent. */
  private static void openRuntime(Instrumentation instrumentation) {
    // By name, because this class may not so much as mention the module's internals yet.
    // ModuleLayer.findModule would do, but its streams take five milliseconds to link.
    for (Module runtime : ModuleLayer.boot().modules()) {
      if (!runtime.getName().equals("dev.onceback")) {
        continue;
      }
      Map<String, Set<Module>> exports = new HashMap<>();
      for (String name : runtime.getPackages()) {
        exports.put(name, Set.of(Startup.class.getModule()));
      }
      instrumentation.redefineModule(runtime, Set.of(), exports, Map.of(), Set.of(), Map.of());
    }
  }
}
