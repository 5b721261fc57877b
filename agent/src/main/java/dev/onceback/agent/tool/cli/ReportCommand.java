package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.report.MergedReport;
import dev.onceback.internal.baseline.Baseline;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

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
  private static final int FOUND = 1;
  private static final String ANY = "any";
  private static final String UNUSED_PATTERN = "unused-pattern";

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A report, or a folder, which stands for the *.json files in it.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--html",
      paramLabel = "OUT.html",
      description = "Also write one self-contained page, with every stack.")
  private @Nullable Path page;

  @Option(
      names = "--sarif",
      paramLabel = "OUT",
      description = "Also write SARIF 2.1.0, for code scanning.")
  private @Nullable Path sarif;

  @Option(
      names = "--source-root",
      paramLabel = "FOLDER",
      description =
          "The repository in which --sarif looks for source files. Default: the current folder.")
  private Path sourceRoot = Path.of(".");

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Findings that --fail-on passes over.")
  private @Nullable Path baseline;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Record these findings as a baseline.")
  private @Nullable Path newBaseline;

  @Option(
      names = "--fail-on",
      paramLabel = "KIND",
      split = "[,:]",
      splitSynopsisLabel = ",",
      converter = KindName.class,
      description =
          "Exit with status 1 if there is such a finding: called-twice, never-called,"
              + " callback-threw, threw-and-called, called-synchronously, unguarded, or any."
              + " Add unused-pattern to fail if a pattern guarded nothing.")
  private List<String> failOn = new ArrayList<>();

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
    if (baseline != null) {
      merged.compareWith(read(baseline));
    } else if (newBaseline != null) {
      merged.compareWith(merged.toBaseline());
    }
    List<Path> written = outputs(merged, files).write();
    PrintWriter out = spec.commandLine().getOut();
    merged.printSummary(out);
    if (!written.isEmpty()) {
      out.println();
      written.forEach(file -> out.println("Wrote " + Log.escape(file.toString())));
    }
    return exitStatus(merged);
  }

  /** Each report once, however many arguments lead to it. */
  private Collection<Path> files() {
    Map<Path, Path> byRealPath = new LinkedHashMap<>();
    for (Path input : inputs) {
      for (Path file : Files.isDirectory(input) ? reportsIn(input) : List.of(input)) {
        byRealPath.putIfAbsent(realPath(file), file);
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
  private static boolean looksLikeReport(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".json") && !name.startsWith(".") && Files.isRegularFile(file);
  }

  private static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missingOrAPipe) {
      return file;
    }
  }

  private static Baseline read(Path baseline) {
    try {
      return Baseline.read(baseline);
    } catch (IOException e) {
      throw CommandException.cannotRead(baseline, e);
    }
  }

  private ReportOutputs outputs(MergedReport merged, Collection<Path> reports) {
    ReportOutputs outputs = new ReportOutputs();
    reports.forEach(report -> outputs.protect(realPath(report), "one of the reports"));
    if (newBaseline != null) {
      outputs.add("--write-baseline", newBaseline, merged.toBaseline()::writeTo);
    }
    if (baseline != null) {
      outputs.protect(realPath(baseline), "the baseline");
    }
    if (sarif != null) {
      if (!Files.isDirectory(sourceRoot)) {
        throw new CommandException("Cannot read " + sourceRoot + ": it is not a folder.");
      }
      outputs.add("--sarif", sarif, out -> merged.writeSarif(out, sourceRoot));
    }
    if (page != null) {
      outputs.add("--html", page, merged::writeHtml);
      if (looksLikeReport(page)) {
        throw new CommandException(
            "Cannot write " + page + ": the page would replace a JSON file.");
      }
    }
    return outputs;
  }

  private int exitStatus(MergedReport merged) {
    List<String> failing = new ArrayList<>(merged.kindsOfNewFindings());
    failing.removeIf(kind -> !failOn.contains(kind) && !failOn.contains(ANY));
    Collection<String> unused = merged.unusedPatterns().keySet();
    if (failOn.contains(UNUSED_PATTERN) && !unused.isEmpty()) {
      failing.add(UNUSED_PATTERN + " (" + String.join(", ", unused) + ")");
    }
    if (failing.isEmpty()) {
      return ExitCode.OK;
    }
    String kinds = String.join(", ", failing);
    OncebackCommand.printError(spec.commandLine().getErr(), "Failing on " + kinds + ".");
    return FOUND;
  }

  /** Refuses a misspelt kind, which would otherwise let every build pass. */
  static final class KindName implements ITypeConverter<String> {
    @Override
    public String convert(String given) {
      String kind = given.strip().toLowerCase(Locale.ROOT).replace('_', '-');
      List<String> known = MergedReport.knownKinds();
      if (!kind.equals(ANY) && !kind.equals(UNUSED_PATTERN) && !known.contains(kind)) {
        throw new TypeConversionException(
            "'"
                + given
                + "' is not one of "
                + String.join(", ", known)
                + ", "
                + ANY
                + " or "
                + UNUSED_PATTERN
                + ".");
      }
      return kind;
    }
  }
}
