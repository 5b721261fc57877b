package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.internal.system.Log;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Starts the agent, with the JVM or in one that is running. */
public final class Startup {
  private static final int BAD_OPTION = 2;

  /** The arguments of each {@code -javaagent} flag so far; the same flag twice counts once. */
  private static final Set<String> STARTED = new HashSet<>();

  private Startup() {}

  /** Starts with the JVM, and stops it if an option is bad. */
  public static synchronized void withJvm(String options, Instrumentation instrumentation) {
    if (!STARTED.add(options)) {
      return;
    }
    try {
      openRuntime(instrumentation);
      Installation.prepare(options, instrumentation).startWithJvm();
    } catch (ConfigException e) {
      System.err.println("[onceback] " + Log.escape(String.valueOf(e.getMessage())));
      System.exit(BAD_OPTION);
    } catch (RuntimeException | LinkageError e) { // The JVM would abort.
      Log.warn("The agent could not start, so nothing is guarded: " + e);
    }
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
