package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.file.FileErrors;
import java.io.IOException;
import java.nio.file.Path;

/** A failure that the user can mend. It is shown as one line, and the exit status is 2. */
final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The sentence names the file or value at fault, and the cause. */
  CommandException(String sentence) {
    super(sentence);
  }

  private CommandException(String sentence, IOException cause) {
    super(sentence, cause);
  }

  static CommandException cannotRead(Path file, IOException e) {
    return new CommandException("Cannot read " + file + ": " + FileErrors.of(e) + ".", e);
  }

  static CommandException cannotWrite(Path file, IOException e) {
    return new CommandException("Cannot write " + file + ": " + FileErrors.of(e) + ".", e);
  }
}
