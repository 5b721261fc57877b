package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.stub.StubJar;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.PresetFit;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code stubs JAR... -o OUT.jar}. */
@Command(
    name = "stubs",
    header = "Copy jars with placeholder overloads, for compilers and IDEs to see.",
    customSynopsis = "onceback stubs JAR... -o OUT.jar [OPTION]...",
    description = RuleFlags.HELP,
    modelTransformer = RuleFlags.Declaration.class,
    footer = {
      "  java -jar onceback-agent.jar stubs okhttp.jar --preset okhttp -o okhttp-stubs.jar",
      "  java -jar onceback-agent.jar stubs store.jar --include 'com.acme.*' -cp 'lib/*' -o s.jar"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class StubsCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.jar",
      required = true,
      description = "The jar to write, which takes the inputs' place at compile time.")
  private Path output;

  @Mixin private Inputs inputs;

  @Option(
      names = "--skip-unchanged",
      description = "If no class gains an overload, write and print nothing, and exit with 0.")
  private boolean skipUnchanged;

  @ParentCommand private OncebackCommand main;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    RuleFlags flags = new RuleFlags(spec);
    List<Rule> rules = flags.rules();
    Diagnostics diagnostics = new Diagnostics();
    List<String> warnings = new ArrayList<>();
    StubJar jar;
    try (Library library = inputs.open(diagnostics);
        ProgressLine progress = main.progress()) {
      refuseToReplaceInputs();
      jar = new StubJar(library, rules, flags.portableAgentFlag(), diagnostics, progress);
      if (jar.overloads() == 0 && skipUnchanged) {
        return ExitCode.OK;
      }
      warnings.addAll(diagnostics.summary());
      if (jar.overloads() == 0) {
        PresetFit fit = PresetFit.of(library.on(Library.OLDEST_RELEASE), progress);
        warnings.add(
            "No method gains an overload. " + diagnostics.advice().sentence(fit.besides(rules)));
      }
      AtomicFile file = AtomicFile.at(output);
      file.discardDraftAtExit();
      file.replace(jar::writeTo);
    } catch (IOException e) {
      throw CommandException.cannotWrite(output, e);
    }
    warnings.forEach(sentence -> OncebackCommand.printError(spec.commandLine().getErr(), sentence));
    printResult(jar.overloads(), flags, spec.commandLine().getOut());
    return ExitCode.OK;
  }

  /** Inside an input folder, the output of one run would be an input of the next. */
  private void refuseToReplaceInputs() throws IOException {
    Path absolute = output.toAbsolutePath().normalize();
    for (Path input : inputs.paths()) {
      for (Path place = absolute; place != null; place = place.getParent()) {
        if (Files.exists(place) && Files.isSameFile(place, input)) {
          String relation = place.equals(absolute) ? "it is the input " : "it is inside the input ";
          throw new CommandException("Cannot write " + output + ": " + relation + input + ".");
        }
      }
    }
  }

  private void printResult(int overloads, RuleFlags flags, PrintWriter out) {
    out.println(
        Log.escape("Wrote " + output + " with " + Names.count(overloads, "overload") + "."));
    if (flags.choosesNothing()) {
      out.println(
          "With no --library, --include, --preset or --config, every class was considered.");
    }
    if (overloads > 0) {
      out.println(Log.escape("Compile against it, and run with " + flags.agentFlag()));
    }
  }
}
