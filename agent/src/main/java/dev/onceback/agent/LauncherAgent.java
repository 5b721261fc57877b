package dev.onceback.agent;

import dev.onceback.agent.jvm.install.Startup;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Launcher-Agent-Class} of a jar that {@code embed} wrote. Like {@link Agent}, it is
 * compiled for Java 8.
 */
public final class LauncherAgent {
  private LauncherAgent() {}

  /** Called by {@code java -jar}, after any {@code -javaagent} and before {@code main}. */
  public static void agentmain(@Nullable String alwaysEmpty, Instrumentation instrumentation) {
    LaunchCheck.agentStarted();
    try {
      Startup.withJar(instrumentation);
    } catch (UnsupportedClassVersionError e) {
      Agent.warnOfOldJvm();
    }
  }
}
