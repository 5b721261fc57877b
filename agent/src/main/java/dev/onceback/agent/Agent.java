package dev.onceback.agent;

import dev.onceback.agent.jvm.install.Startup;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry points that the JVM calls. */
public final class Agent {
  private Agent() {}

  /** Called for each {@code -javaagent} flag, before {@code main}. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    Startup.withJvm(arguments == null ? "" : arguments, instrumentation);
  }

  /** Called when a command attaches to a running JVM. */
  public static void agentmain(@Nullable String request, Instrumentation instrumentation) {
    Startup.onRequest(request == null ? "" : request, instrumentation);
  }
}
