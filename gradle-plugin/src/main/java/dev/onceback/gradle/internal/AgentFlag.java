package dev.onceback.gradle.internal;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.gradle.api.tasks.Nested;
import org.gradle.process.CommandLineArgumentProvider;

/** The {@code -javaagent} flag of a JVM that Gradle starts. */
public abstract class AgentFlag implements CommandLineArgumentProvider {
  @Nested
  public abstract Agent getAgent();

  @Override
  public List<String> asArguments() {
    return getAgent().getActive().get() ? List.of(with(Map.of())) : List.of();
  }

  /** The flag, in which the overrides beat the build's options. */
  final String with(Map<String, String> overrides) {
    Map<String, String> options = Commands.options(getAgent(), File::getPath);
    options.putAll(overrides);
    return "-javaagent:" + getAgent().getJar().getSingleFile() + "=" + Commands.joined(options);
  }
}
