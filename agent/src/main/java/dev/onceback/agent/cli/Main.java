package dev.onceback.agent.cli;

import dev.onceback.agent.tool.cli.OncebackCommand;
import java.io.PrintWriter;

/**
 * {@code java -jar onceback-agent.jar}, for a terminal or a build tool.
 *
 * <pre>
 * java -jar onceback-agent.jar scan okhttp.jar
 * </pre>
 *
 * <p>The same jar is the agent. No other class in it is for applications to call.
 *
 * <pre>
 * java -javaagent:onceback-agent.jar=preset=okhttp -jar app.jar
 * </pre>
 */
public final class Main {
  private static final int BAD_USAGE = 2;

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] args) {
    try {
      System.exit(OncebackCommand.runOnConsole(args));
    } catch (UnsupportedClassVersionError e) { // This class alone is compiled for Java 8.
      System.err.println(
          "onceback: The commands need Java 17 or later, and this is Java "
              + System.getProperty("java.version")
              + ".");
      System.exit(BAD_USAGE);
    }
  }

  /**
   * Runs a command in this JVM, and returns its exit status: 0 if all is well, 1 for a finding
   * named by {@code --fail-on}, 2 for bad usage or bad input, and 70 for a fault in Onceback.
   *
   * <pre>{@code
   * PrintWriter out = new PrintWriter(System.out, true);
   * PrintWriter err = new PrintWriter(System.err, true);
   * int status = Main.run(out, err, "stubs", "okhttp.jar", "--preset", "okhttp", "-o", "stubs.jar");
   * }</pre>
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return OncebackCommand.run(out, err, args);
  }
}
