package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.tool.report.MergedReport;
import dev.onceback.internal.system.Log;
import java.io.IOException;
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

/** {@code report FILE... [--html OUT.html] [--fail-on KIND]}. */
@Command(
    name = "report",
    description = "Merge the agent's JSON reports into a summary and an HTML page.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:The reports were merged.",
      "1:They hold a finding named by --fail-on.",
      "2:Bad usage, or a file that cannot be read or written."
    },
    footer = {
      "  java -jar onceback-agent.jar report run.json",
      "  java -jar onceback-agent.jar report reports/ --html findings.html",
      "  java -jar onceback-agent.jar report reports/ --fail-on called-twice,never-called"
    })
final class ReportCommand implements Callable<Integer> {
  private static final int FOUND = 1;
  private static final String ANY = "any";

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
      names = "--fail-on",
      paramLabel = "KIND",
      split = "[,:]",
      splitSynopsisLabel = ",",
      converter = KindName.class,
      description =
          "Exit with status 1 if there is such a finding: called-twice, never-called,"
              + " callback-threw, threw-and-called, called-synchronously, unguarded, or any.")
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
    if (page != null) {
      write(merged, page, files);
    }
    merged.printSummary(spec.commandLine().getOut());
    if (page != null) {
      spec.commandLine().getOut().printf("%nWrote %s%n", Log.escape(page.toString()));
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

  private static void write(MergedReport merged, Path page, Collection<Path> reports) {
    Path real = realPath(page);
    if (reports.stream().map(ReportCommand::realPath).anyMatch(real::equals)) {
      throw new CommandException("Cannot write " + page + ": it is one of the reports.");
    }
    // As in `report --html *.json`, which takes the first report for the page.
    if (looksLikeReport(page)) {
      throw new CommandException("Cannot write " + page + ": the page would replace a JSON file.");
    }
    try {
      AtomicFile.at(page).replace(merged::writeHtml);
    } catch (IOException e) {
      throw CommandException.cannotWrite(page, e);
    }
  }

  private int exitStatus(MergedReport merged) {
    List<String> failing =
        merged.totals().entrySet().stream()
            .filter(total -> total.getValue() > 0)
            .map(Map.Entry::getKey)
            .filter(kind -> failOn.contains(kind) || failOn.contains(ANY))
            .toList();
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
      if (!kind.equals(ANY) && !known.contains(kind)) {
        throw new TypeConversionException(
            "'" + given + "' is not one of " + String.join(", ", known) + " or " + ANY + ".");
      }
      return kind;
    }
  }
}
