package dev.onceback.agent.tool.archive;

import dev.onceback.agent.core.file.FileErrors;
import java.io.IOException;

/** An input that is missing, damaged or past a limit. The message is a sentence that names it. */
public final class ArchiveException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ArchiveException(String input, String reason) {
    super("Cannot read " + input + ": " + reason + ".");
  }

  ArchiveException(String input, IOException cause) {
    super("Cannot read " + input + ": " + FileErrors.of(cause) + ".", cause);
  }
}
