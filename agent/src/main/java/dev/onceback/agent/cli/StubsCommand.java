package dev.onceback.agent.cli;

import dev.onceback.agent.archive.Archives;
import dev.onceback.agent.archive.Root;
import dev.onceback.agent.config.Rule;
import dev.onceback.agent.file.AtomicFile;
import dev.onceback.agent.stub.StubJar;
import dev.onceback.agent.survey.Remarks;
import dev.onceback.internal.system.Log;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stubs JAR... -o OUT.jar}. */
@Command(
    name = "stubs",
    description = "Copy jars with placeholder overloads, for javac and IDEs to see.",
    modelTransformer = RuleFlags.Declaration.class,
    footer = "  java -jar onceback-agent.jar stubs okhttp.jar --preset okhttp -o okhttp-stubs.jar")
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class StubsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JAR", arity = "1..*", description = "A jar or a class folder.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.jar",
      required = true,
      description = "The jar to write.")
  private Path output;

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description = "The jars' dependencies.")
  private List<String> classPath = new ArrayList<>();

  @Option(
      names = "--skip-unchanged",
      description = "If no class gains an overload, write nothing and exit with status 0.")
  private boolean skipUnchanged;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    RuleFlags flags = new RuleFlags(spec);
    List<Rule> rules = flags.rules();
    PrintWriter out = spec.commandLine().getOut();
    try (Archives archives = new Archives()) {
      List<Root> roots = new ArrayList<>();
      inputs.forEach(input -> roots.addAll(archives.open(input)));
      List<Root> dependencies = new ArrayList<>();
      for (String path : String.join(File.pathSeparator, classPath).split(File.pathSeparator, -1)) {
        if (!path.isEmpty()) {
          dependencies.addAll(archives.open(Path.of(path)));
        }
      }
      Remarks remarks = new Remarks();
      StubJar jar = new StubJar(roots, dependencies, rules, flags.agentFlag(), remarks);
      if (jar.overloads() == 0 && skipUnchanged) {
        return ExitCode.OK;
      }
      AtomicFile.at(output).replace(jar::writeTo);
      remarks
          .sentences()
          .forEach(line -> spec.commandLine().getErr().println("onceback: " + Log.escape(line)));
      out.println(
          "Wrote " + Log.escape(output.toString()) + " with " + jar.overloads() + " overloads.");
      out.println(
          (flags.choosesNothing() ? "Every class was considered. " : "")
              + "Run with "
              + Log.escape(flags.agentFlag()));
    } catch (IOException e) {
      throw CommandException.cannotWrite(output, e);
    }
    return ExitCode.OK;
  }
}
