package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.tool.embed.EmbeddedJar;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code embed APP.jar OPTIONS -o OUT.jar}. */
@Command(
    name = "embed",
    header = "Copy an executable jar so that it starts the agent by itself.",
    customSynopsis = "onceback embed APP.jar OPTIONS -o OUT.jar",
    description =
        "%nThe copy runs with plain java -jar. System properties and ONCEBACK_ variables override"
            + " the options in it. Embedding again replaces the agent and its options.%n",
    footer = {
      "  java -jar onceback-agent.jar embed app.jar 'preset=okhttp,timeout=30s' -o guarded.jar",
      "  java -jar onceback-agent.jar embed app.jar config=onceback.properties -o guarded.jar"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class EmbedCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "APP.jar",
      description = "A jar with a Main-Class: plain, shaded or Spring Boot. It is not changed.")
  private Path application;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "OPTIONS",
      description = "The agent's options. The file that config names is read now, and goes along.")
  private List<String> options;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.jar",
      required = true,
      description = "The jar to write.")
  private Path output;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    try (EmbeddedJar jar = new EmbeddedJar(application, String.join(",", options))) {
      if (Files.exists(output) && Files.isSameFile(output, application)) {
        throw new CommandException(
            "Cannot write " + output + ": it is the input " + application + ".");
      }
      AtomicFile file = AtomicFile.at(output);
      file.discardDraftAtExit();
      file.replace(jar::writeTo);
      jar.warnings().forEach(line -> OncebackCommand.printError(spec.commandLine().getErr(), line));
      if (jar.hasLaunchScript() && Files.isExecutable(application)) {
        file.path().toFile().setExecutable(true, false);
      }
    } catch (IOException e) {
      throw CommandException.cannotWrite(output, e);
    }
    spec.commandLine()
        .getOut()
        .println(Log.escape("Wrote " + output + ", which starts the agent with plain java -jar."));
    return ExitCode.OK;
  }
}
