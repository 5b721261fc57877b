package dev.onceback.it.cli;

import dev.onceback.it.harness.Run;
import java.nio.file.Path;

/** Gives {@link Command} to the tests of other packages. */
public final class InProcess {
  private InProcess() {}

  public static Run commandLine(Object... arguments) {
    Command command = Command.run(arguments);
    return new Run(command.status(), command.out().lines().toList(), command.err(), Path.of(""));
  }
}
