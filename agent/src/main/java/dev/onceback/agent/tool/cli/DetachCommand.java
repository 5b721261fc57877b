package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.attach.AttachClient;
import dev.onceback.internal.system.Log;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code detach PID}. */
@Command(
    name = "detach",
    header = "Take out the guards that attach put in.",
    description = "%nAn agent that was given with -javaagent stays.%n",
    footer = "  java -jar onceback-agent.jar detach 4242")
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class DetachCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PID", converter = ProcessId.class, description = ProcessId.HELP)
  private long pid;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().getOut().println(Log.escape(new AttachClient(pid).detach()));
    return ExitCode.OK;
  }
}
