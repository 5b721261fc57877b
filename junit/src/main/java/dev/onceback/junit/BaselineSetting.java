package dev.onceback.junit;

import dev.onceback.internal.baseline.Baseline;
import dev.onceback.internal.baseline.BaselineEntry;
import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The findings that fail no test, from the file that {@code report --write-baseline} writes.
 *
 * @param file as the user named it; empty if there is none
 */
record BaselineSetting(String file, Baseline baseline) {
  private static final String NAME = "junit.onceback.baseline";

  static BaselineSetting of(ExtensionContext context) {
    String file = context.getConfigurationParameter(NAME).orElse("").strip();
    try {
      return new BaselineSetting(
          file, file.isEmpty() ? Baseline.EMPTY : Baseline.read(Path.of(file)));
    } catch (NoSuchFileException e) {
      throw refuse(Path.of(file).toAbsolutePath().toString(), "no such file");
    } catch (AccessDeniedException e) {
      throw refuse(file, "permission denied");
    } catch (IOException | InvalidPathException e) {
      throw refuse(file, String.valueOf(e.getMessage()));
    }
  }

  boolean accepts(Occurrence occurrence) {
    return !file.isEmpty()
        && !baseline.entriesFor(BaselineEntry.of(occurrence), occurrence.source()).isEmpty();
  }

  /** What a failure's message says of the baseline, if there is one. */
  List<String> adviceOn(Occurrence occurrence) {
    return file.isEmpty()
        ? List.of()
        : List.of("  To accept it, add to " + file + ": " + BaselineEntry.of(occurrence).line());
  }

  private static ExtensionConfigurationException refuse(String file, String cause) {
    return new ExtensionConfigurationException(
        Log.escape(
            "Bad configuration parameter " + NAME + ": cannot read " + file + ": " + cause + "."));
  }
}
