package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Key;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.scan.Scan;
import dev.onceback.agent.tool.scan.ScanJson;
import dev.onceback.agent.tool.scan.ScanTable;
import dev.onceback.agent.tool.scan.Suggestion;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.PresetFit;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code scan JAR... [--all] [--json | --suggest]}. */
@Command(
    name = "scan",
    header = "List the callback methods in jars, and the overloads that they would gain.",
    customSynopsis = "onceback scan JAR... [--all] [--json | --suggest] [OPTION]...",
    description = RuleFlags.HELP,
    modelTransformer = RuleFlags.Declaration.class,
    footer = {
      "  java -jar onceback-agent.jar scan okhttp.jar",
      "  java -jar onceback-agent.jar scan target/classes --include 'com.acme.*' --all",
      "  java -jar onceback-agent.jar scan app.jar --suggest > onceback.properties"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class ScanCommand implements Callable<Integer> {
  @Option(
      names = "--all",
      description = "Also say why each method was taken, and which were passed over.")
  private boolean all;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  private boolean json;

  @Option(names = "--suggest", description = "Print a configuration file to start from.")
  private boolean suggest;

  @Mixin private Inputs inputs;
  @ParentCommand private OncebackCommand main;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    RuleFlags flags = new RuleFlags(spec);
    if (suggest && (json || flags.given().containsKey(Key.CONFIG.word()))) {
      throw new CommandException(
          "--suggest prints a new configuration file, so it cannot go with --json or --config.");
    }
    List<Rule> rules = flags.rules();
    Diagnostics diagnostics = new Diagnostics();
    Scan scan;
    PresetFit fit;
    try (Library library = inputs.open(diagnostics);
        ProgressLine progress = main.progress()) {
      ClassPath classes = library.on(Runtime.version().feature());
      scan = new Scan(classes, rules, diagnostics, progress);
      fit = suggest || scan.isEmpty() ? PresetFit.of(classes, progress) : new PresetFit(List.of());
    }
    PrintWriter out = spec.commandLine().getOut();
    boolean foundNothing = scan.isEmpty();
    if (suggest) {
      new Suggestion(scan, fit, flags.given(), rules, inputs.paths()).print(out);
      foundNothing &= fit.methods().isEmpty();
    } else if (json) {
      ScanJson.print(scan, all, diagnostics, out);
    } else {
      ScanTable.print(scan, all, out);
    }
    PrintWriter err = spec.commandLine().getErr();
    diagnostics.summary().forEach(sentence -> OncebackCommand.printError(err, sentence));
    if (foundNothing) {
      OncebackCommand.printError(
          err,
          "No callback method was found. " + diagnostics.advice().sentence(fit.besides(rules)));
    }
    return ExitCode.OK;
  }
}
