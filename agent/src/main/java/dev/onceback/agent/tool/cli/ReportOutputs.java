package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.tool.report.MergedReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files that {@code report} is to write. All are checked before any is replaced. */
final class ReportOutputs {
  private record Output(Path given, AtomicFile file, AtomicFile.Content content) {}

  private final List<Output> outputs = new ArrayList<>();

  /** What each real path already stands for, worded to follow "it is". */
  private final Map<Path, String> taken = new HashMap<>();

  /** Keeps a file that is read from being replaced. */
  void protect(Path file, String role) {
    taken.put(realPath(file), role);
  }

  static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missingOrAPipe) {
      return file;
    }
  }

  void add(String option, Path given, AtomicFile.Content content) {
    AtomicFile file;
    try {
      file = AtomicFile.at(given);
    } catch (IOException e) {
      throw CommandException.cannotWrite(given, e);
    }
    String role = taken.putIfAbsent(file.path(), "also given to " + option);
    if (role != null || isReport(file.path())) {
      throw new CommandException(
          "Cannot write " + given + ": it is " + (role != null ? role : "a report") + ".");
    }
    outputs.add(new Output(given, file, content));
  }

  /** Returns the files as the user named them. */
  List<Path> write() {
    for (Output output : outputs) {
      try {
        output.file().replace(output.content());
      } catch (IOException e) {
        throw CommandException.cannotWrite(output.given(), e);
      }
    }
    return outputs.stream().map(Output::given).toList();
  }

  /** As in {@code report --sarif *.json}, which takes the first report for the output. */
  private static boolean isReport(Path file) {
    try {
      if (Files.notExists(file)) {
        return false;
      }
      new MergedReport().add(file);
      return true;
    } catch (IOException somethingElse) {
      return false;
    }
  }
}
