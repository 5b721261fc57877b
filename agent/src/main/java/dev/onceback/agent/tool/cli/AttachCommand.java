package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.attach.AttachClient;
import dev.onceback.internal.system.Log;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code attach PID OPTIONS}. */
@Command(
    name = "attach",
    header = "Guard callbacks in a JVM that is already running.",
    description =
        "%nClasses that are already loaded are guarded, but cannot gain overloads. Attaching again"
            + " replaces the earlier options.%n",
    footer = {
      "  java -jar onceback-agent.jar attach 4242 'include=com.acme.*,mode=report,report=run.json'",
      "  java -jar onceback-agent.jar attach 4242 config=onceback.properties"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class AttachCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "PID",
      converter = ProcessId.class,
      description = ProcessId.HELP)
  private long pid;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "OPTIONS",
      description = "The agent's options. Relative paths start from the current folder.")
  private List<String> options = new ArrayList<>();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    String anchored = AttachOptions.anchor(String.join(",", options), Path.of("").toAbsolutePath());
    spec.commandLine().getOut().println(Log.escape(new AttachClient(pid).attach(anchored)));
    return ExitCode.OK;
  }
}
