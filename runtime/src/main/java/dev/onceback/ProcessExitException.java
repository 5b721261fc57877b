package dev.onceback;

import java.io.IOException;

/**
 * The process of a {@link Task#ofProcess} ended with a status other than zero.
 *
 * <pre>{@code
 * try {
 *   Futures.await(Task.ofProcess(new ProcessBuilder("make")::start).apply());
 * } catch (ProcessExitException e) {
 *   System.out.println("make failed with " + e.status());
 * }
 * }</pre>
 */
public final class ProcessExitException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The exit status. */
  private final int status;

  ProcessExitException(int status) {
    super("The process exited with status " + status);
    this.status = status;
  }

  /**
   * Returns the exit status.
   *
   * @return what {@link Process#exitValue} gave
   */
  public int status() {
    return status;
  }
}
