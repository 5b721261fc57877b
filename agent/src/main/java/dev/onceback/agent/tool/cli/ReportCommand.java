package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.report.MergedReport;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code report FILE... [--html OUT] [--sarif OUT] [--baseline FILE] [--fail-on KIND]}. */
@Command(
    name = "report",
    description = "Merge the agent's JSON reports into a summary, an HTML page or SARIF.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The reports were merged.",
      "1:They hold something named by --fail-on.",
      "2:Bad usage, or a file that cannot be read or written."
    },
    footer = {
      "  java -jar onceback-agent.jar report run.json",
      "  java -jar onceback-agent.jar report reports/ --html findings.html",
      "  java -jar onceback-agent.jar report reports/ --fail-on called-twice,never-called",
      "  java -jar onceback-agent.jar report reports/ --write-baseline baseline.txt",
      "  java -jar onceback-agent.jar report reports/ --baseline baseline.txt --fail-on any,unused-pattern"
    })
final class ReportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A report, or a folder, which stands for the *.json files in it.")
  private List<Path> inputs = new ArrayList<>();

  @Mixin private ReportFlags flags = new ReportFlags();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    Collection<Path> files = files();
    MergedReport merged = new MergedReport();
    for (Path file : files) {
      try {
        merged.add(file);
      } catch (IOException e) {
        throw CommandException.cannotRead(file, e);
      }
    }
    ReportOutputs outputs = new ReportOutputs();
    files.forEach(report -> outputs.protect(report, "one of the reports"));
    List<Path> written = flags.write(merged, outputs);
    PrintWriter out = spec.commandLine().getOut();
    merged.printSummary(out);
    if (!written.isEmpty()) {
      out.println();
      written.forEach(file -> out.println("Wrote " + Log.escape(file.toString())));
    }
    return flags.exitStatus(merged, spec.commandLine().getErr());
  }

  /** Each report once, however many arguments lead to it. */
  private Collection<Path> files() {
    Map<Path, Path> byRealPath = new LinkedHashMap<>();
    for (Path input : inputs) {
      for (Path file : Files.isDirectory(input) ? reportsIn(input) : List.of(input)) {
        byRealPath.putIfAbsent(ReportOutputs.realPath(file), file);
      }
    }
    return byRealPath.values();
  }

  /** A folder without reports is refused, or a build whose agent never ran would pass. */
  private static List<Path> reportsIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> reports = entries.filter(ReportCommand::looksLikeReport).sorted().toList();
      if (reports.isEmpty()) {
        throw new CommandException("The folder " + folder + " holds no *.json file.");
      }
      return reports;
    } catch (IOException e) {
      throw CommandException.cannotRead(folder, e);
    } catch (UncheckedIOException e) {
      throw CommandException.cannotRead(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Hidden files include the {@code ._run.json} that macOS puts into archives. */
  static boolean looksLikeReport(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".json") && !name.startsWith(".") && Files.isRegularFile(file);
  }
}
