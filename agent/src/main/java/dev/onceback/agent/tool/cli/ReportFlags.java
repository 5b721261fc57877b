package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.report.MergedReport;
import dev.onceback.agent.tool.report.SourceFiles;
import dev.onceback.internal.baseline.Baseline;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What is done with findings: the baseline, the files that are written, and the exit status. */
final class ReportFlags {
  private static final int FOUND = 1;
  private static final String ANY = "any";
  private static final String UNUSED_PATTERN = "unused-pattern";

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
      names = "--sarif-category",
      paramLabel = "NAME",
      description = "Tells this SARIF file from others that are uploaded for the same commit.")
  private String category = "";

  @Option(
      names = "--source-root",
      paramLabel = "FOLDER",
      description =
          "The repository in which --sarif and --html look for your source files. Default: the current folder.")
  private Path sourceRoot = Path.of(".");

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Findings that --fail-on passes over, and --sarif leaves out. May be repeated.")
  private List<Path> baselines = new ArrayList<>();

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

  /**
   * Applies the baselines, and writes the files that were asked for.
   *
   * @param outputs with the command's inputs already protected
   * @return those files, as the user named them
   */
  List<Path> write(MergedReport merged, ReportOutputs outputs) {
    baselines.forEach(baseline -> merged.compareWith(read(baseline)));
    if (newBaseline != null) {
      if (merged.hasStaleReports()) {
        throw new CommandException(
            "Cannot write " + newBaseline + ": a report is out of date, so findings are missing.");
      }
      if (baselines.isEmpty()) {
        merged.compareWith(merged.toBaseline());
      }
      outputs.add("--write-baseline", newBaseline, merged.toBaseline()::writeTo);
    }
    baselines.forEach(baseline -> outputs.protect(baseline, "the baseline"));
    if (sarif != null || page != null) {
      SourceFiles sources = sources();
      if (sarif != null) {
        outputs.add("--sarif", sarif, out -> merged.writeSarif(out, sources, category));
      }
      if (page != null) {
        outputs.add("--html", page, out -> merged.writeHtml(out, sources));
        if (ReportCommand.looksLikeReport(page)) {
          throw new CommandException(
              "Cannot write " + page + ": the page would replace a JSON file.");
        }
      }
    }
    return outputs.write();
  }

  private SourceFiles sources() {
    if (!Files.isDirectory(sourceRoot)) {
      throw new CommandException("Cannot read " + sourceRoot + ": it is not a folder.");
    }
    try {
      return new SourceFiles(sourceRoot);
    } catch (IOException e) {
      throw CommandException.cannotRead(sourceRoot, e);
    }
  }

  private static Baseline read(Path baseline) {
    try {
      return Baseline.read(baseline);
    } catch (IOException e) {
      throw CommandException.cannotRead(baseline, e);
    }
  }

  int exitStatus(MergedReport merged, PrintWriter err) {
    List<String> failing = new ArrayList<>(merged.kindsOfNewFindings());
    failing.removeIf(kind -> !failOn.contains(kind) && !failOn.contains(ANY));
    Collection<String> unused = merged.unusedPatterns().keySet();
    if (failOn.contains(UNUSED_PATTERN) && !unused.isEmpty()) {
      failing.add(UNUSED_PATTERN + " (" + String.join(", ", unused) + ")");
    }
    if (!failOn.isEmpty() && merged.hasStaleReports()) {
      failing.add("a report that is out of date");
    }
    if (failing.isEmpty()) {
      return ExitCode.OK;
    }
    String kinds = String.join(", ", failing);
    OncebackCommand.printError(err, "Failing on " + kinds + ".");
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
