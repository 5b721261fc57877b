package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.check.Check;
import dev.onceback.agent.tool.report.MergedReport;
import dev.onceback.agent.tool.report.PathReport;
import dev.onceback.agent.tool.scan.Ascii;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code check JAR... [--json] [--fail-on KIND]}. */
@Command(
    name = "check",
    header = "Find callbacks that can be completed twice or never, without running any code.",
    customSynopsis = "onceback check JAR... [--json] [--fail-on=KIND] [OPTION]...",
    description = RuleFlags.HELP,
    modelTransformer = RuleFlags.Declaration.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The classes were checked.",
      "1:They hold something named by --fail-on.",
      "2:Bad usage, or a file that cannot be read or written."
    },
    footer = {
      "  java -jar onceback-agent.jar check app.jar",
      "  java -jar onceback-agent.jar check target/classes --classpath 'lib/*' --fail-on any",
      "  java -jar onceback-agent.jar check app.jar --include 'com.acme.*' --sarif check.sarif"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class CheckCommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print JSON instead of text.")
  private boolean json;

  @Mixin private Inputs inputs;
  @Mixin private ReportFlags reportFlags;
  @ParentCommand private OncebackCommand main;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    RuleFlags flags = new RuleFlags(spec);
    List<Rule> rules = flags.rulesWithoutOverloads();
    Diagnostics diagnostics = new Diagnostics();
    PathReport paths;
    try (Library library = inputs.open(diagnostics);
        ProgressLine progress = main.progress()) {
      ClassPath classes = library.on(Runtime.version().feature());
      paths = new Check(classes, rules, flags.given(), diagnostics, progress).run();
    }
    MergedReport report = new MergedReport(paths);
    ReportOutputs outputs = new ReportOutputs();
    inputs.paths().forEach(input -> outputs.protect(input, "one of the inputs"));
    List<Path> written = reportFlags.write(report, outputs);

    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (json) {
      out.println(Ascii.escape(report.pathsAsJson(diagnostics.warnings())));
    } else {
      report.printSummary(out);
      written.forEach(file -> out.println("Wrote " + Log.escape(file.toString())));
    }
    diagnostics.firstWarnings().forEach(sentence -> OncebackCommand.printError(err, sentence));
    return reportFlags.exitStatus(report, err);
  }
}
