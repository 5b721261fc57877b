package dev.onceback.junit;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/**
 * Knows whether the agent is at work. That its classes can be loaded proves nothing, since its jar
 * may merely be on the class path.
 */
final class AgentPresence {
  private static final String FLAG = "-javaagent:";
  private static final String AGENT = "dev.onceback.agent.Agent";
  private static final String SITE = "dev.onceback.internal.call.Site";

  /** Defined when the first class is rewritten, by an agent that was attached later too. */
  private static final String BRIDGE = "java.lang.$Onceback";

  private static volatile boolean confirmed;

  private AgentPresence() {}

  static boolean isConfirmed() {
    return confirmed;
  }

  /** Throws unless this extension will hear of the agent's findings. */
  static void require() {
    if (confirmed) {
      return;
    }
    if (find(BRIDGE, null) == null && !isOnCommandLine()) {
      throw new ExtensionConfigurationException(
          """
          The Onceback agent is not running in this JVM, so no callback is checked. Add to the JVM's options:
            -javaagent:/path/to/onceback-agent.jar=include=com.acme.*
          In Maven, the goal prepare of dev.onceback:onceback-maven-plugin does that.\
          """);
    }
    Class<?> site = find(SITE, AgentPresence.class.getClassLoader());
    if (site == null || !site.equals(find(SITE, ClassLoader.getSystemClassLoader()))) {
      throw new ExtensionConfigurationException(
          "The Onceback agent is running, but the tests' class loader is cut off from it. Run the"
              + " tests on the system class loader, or on one that delegates to it.");
    }
    confirmed = true;
  }

  /** The JVM would have stopped, had an agent on its command line failed to start. */
  private static boolean isOnCommandLine() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> argument.startsWith(FLAG))
        .map(argument -> argument.substring(FLAG.length()).split("=", 2)[0])
        .anyMatch(AgentPresence::isAgentJar);
  }

  private static boolean isAgentJar(String path) {
    try (JarFile jar = new JarFile(path)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
          && AGENT.equals(manifest.getMainAttributes().getValue("Premain-Class"));
    } catch (IOException gone) {
      return false;
    }
  }

  private static @Nullable Class<?> find(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
