package dev.onceback.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.jvm.application.tasks.CreateStartScripts;

/**
 * Adds the agent to the start scripts that Gradle has written. A task's {@code defaultJvmOpts}
 * would not do, since they cannot refer to the folder in which the application is installed.
 */
final class StartScriptEditor implements Action<Task> {
  /** The folder of the distribution that holds the next two. */
  static final String FOLDER = "onceback";

  static final String JAR = "onceback-agent.jar";
  static final String CONFIG = "onceback.properties";

  /** Stands for the application's folder until the flag has been quoted. */
  private static final String HOME = "\0";

  private static final Pattern OPTIONS_LINE =
      Pattern.compile("(?m)^(?:set )?DEFAULT_JVM_OPTS=.*(\\R)");

  private final Agent agent;

  StartScriptEditor(Agent agent) {
    this.agent = agent;
  }

  @Override
  public void execute(Task task) {
    if (agent.getActive().get()) {
      CreateStartScripts scripts = (CreateStartScripts) task;
      String folder = HOME + "/" + FOLDER + "/";
      String flag =
          "-javaagent:"
              + folder
              + JAR
              + "="
              + Commands.joined(Commands.options(agent, file -> folder + CONFIG));
      insert(scripts.getUnixScript(), forUnix(flag));
      insert(scripts.getWindowsScript(), forWindows(flag));
    }
  }

  /**
   * A script splits the variable with {@code xargs} or {@code eval}, so the flag is escaped twice.
   */
  private static String forUnix(String flag) {
    String word = flag.replaceAll("[\\s\\p{Punct}&&[^-=:,./]]", "\\\\$0").replace("'", "'\\''");
    return "DEFAULT_JVM_OPTS=\"$DEFAULT_JVM_OPTS \"'"
        + word.replace(HOME, "\"'\"$APP_HOME\"'\"")
        + "'";
  }

  private static String forWindows(String flag) {
    String word = flag.replace("%", "%%").replace("\"", "\\\"").replace(HOME, "%APP_HOME%");
    return "set DEFAULT_JVM_OPTS=%DEFAULT_JVM_OPTS% \"" + word + "\"";
  }

  private static void insert(File script, String line) {
    try {
      String text = Files.readString(script.toPath());
      Matcher options = OPTIONS_LINE.matcher(text);
      if (!options.find()) {
        throw new GradleException(
            "Cannot add the Onceback agent to "
                + script
                + ": its template sets no DEFAULT_JVM_OPTS.");
      }
      Files.writeString(
          script.toPath(),
          text.substring(0, options.end())
              + line
              + options.group(1)
              + text.substring(options.end()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
