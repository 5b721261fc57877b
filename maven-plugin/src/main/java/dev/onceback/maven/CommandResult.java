package dev.onceback.maven;

import dev.onceback.agent.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;

/** What one of the agent's commands printed, and its exit status. */
record CommandResult(int status, String out, List<String> errors) {
  static CommandResult run(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    return new CommandResult(
        status,
        out.toString(),
        err.toString()
            .lines()
            .filter(line -> !line.startsWith("See 'onceback "))
            .map(line -> line.replaceFirst("^onceback: ", ""))
            .map(line -> line.replace(" in the command line", " in the plugin's configuration"))
            .toList());
  }

  CommandResult orThrow() throws MojoExecutionException {
    if (status != 0) {
      throw new MojoExecutionException(String.join(System.lineSeparator(), errors));
    }
    return this;
  }
}
