package dev.onceback.agent;

/**
 * Says so if a jar that {@code embed} wrote starts without its agent, which the JVM would pass over
 * in silence. The application's {@code main} calls it. It is compiled for Java 8, and must load
 * where {@code java.lang.instrument} does not.
 */
public final class LaunchCheck {
  private static volatile boolean settled;

  private LaunchCheck() {}

  static void agentStarted() {
    settled = true;
  }

  /** Embedded jars link to this method by name, and keep that link when embedded again. */
  public static void verify() {
    if (!settled) {
      settled = true;
      System.err.println("[onceback] The application runs unguarded: " + cause());
    }
  }

  private static String cause() {
    if (System.getProperty("java.specification.version", "").startsWith("1.")) {
      return "the agent needs Java 17 or later.";
    }
    try {
      Class.forName("java.lang.instrument.Instrumentation");
      return "an embedded agent starts only with java -jar. Use that, or add"
          + " -javaagent:onceback-agent.jar, which takes the embedded options.";
    } catch (ClassNotFoundException e) {
      return "this JVM lacks the module java.instrument. Add it to jlink's or java's --add-modules.";
    }
  }
}
