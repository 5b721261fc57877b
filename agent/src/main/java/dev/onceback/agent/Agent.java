package dev.onceback.agent;

import dev.onceback.agent.jvm.install.Startup;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * The entry points that the JVM calls. They are compiled for Java 8, because a JVM aborts if it
 * cannot load them, and {@code JAVA_TOOL_OPTIONS} reaches every JVM on a machine.
 */
public final class Agent {
  private Agent() {}

  /** Called for each {@code -javaagent} flag, before {@code main}. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    LaunchCheck.agentStarted();
    try {
      Startup.withJvm(arguments == null ? "" : arguments, instrumentation);
    } catch (UnsupportedClassVersionError e) {
      warnOfOldJvm();
    }
  }

  /** Called when a command attaches to a running JVM. */
  public static void agentmain(@Nullable String request, Instrumentation instrumentation) {
    try {
      Startup.onRequest(request == null ? "" : request, instrumentation);
    } catch (UnsupportedClassVersionError e) {
      warnOfOldJvm();
    }
  }

  static void warnOfOldJvm() {
    System.err.println(
        "[onceback] The agent needs Java 17 or later and this is Java "
            + System.getProperty("java.version")
            + ", so the application runs without it.");
  }
}
