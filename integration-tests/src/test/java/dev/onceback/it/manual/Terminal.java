package dev.onceback.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Types a page's commands into bash, one by one, and keeps what a shell would between them. */
final class Terminal implements AutoCloseable {
  private static final String STATUS = "echo $?";
  private static final long PATIENCE_MINUTES = 10;

  private final Path outputs = Build.scratch("terminal");
  private final List<Process> started = new ArrayList<>();
  private Path folder;
  private long background;
  private int status;

  Terminal(Path folder) {
    this.folder = folder;
  }

  /** Each step must print what it shows, and succeed unless the next one shows its status. */
  void follow(List<Page.Step> steps) throws IOException, InterruptedException {
    for (int i = 0; i < steps.size(); i++) {
      Page.Step step = steps.get(i);
      String output = type(step);
      assertThat(ShownOutput.matches(step.shown(), output))
          .withFailMessage(
              "$ %s%nprinted:%n%s%nbut the manual shows:%n%s",
              step.command(), output, String.join("\n", step.shown()))
          .isTrue();
      if (i + 1 == steps.size() || !steps.get(i + 1).command().equals(STATUS)) {
        assertThat(status).as("the status of %s", step.command()).isZero();
      }
    }
  }

  int status() {
    return status;
  }

  /** Returns both streams of a command. */
  String run(String command) throws IOException, InterruptedException {
    Path output = Files.createTempFile(outputs, "output-", ".txt");
    Process process = start(command, output);
    assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as(command).isTrue();
    status = process.exitValue();
    return Files.readString(output);
  }

  private String type(Page.Step step) throws IOException, InterruptedException {
    String command = step.command();
    if (command.startsWith("cd ")) {
      folder = folder.resolve(command.substring("cd ".length()));
      assertThat(folder).isDirectory();
      return "";
    }
    if (command.endsWith(" &")) {
      return startInBackground(command.substring(0, command.length() - 2), step.shown().size());
    }
    return run(command.replace("$!", Long.toString(background)).replace(STATUS, "echo " + status));
  }

  /** Returns the output, once it has so many lines. */
  private String startInBackground(String command, int lines)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile(outputs, "output-", ".txt");
    Process process = start("exec " + command, output);
    background = process.pid();
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (Files.readString(output).chars().filter(c -> c == '\n').count() < lines
        && !process.waitFor(20, TimeUnit.MILLISECONDS)) {
      assertThat(deadline - System.nanoTime()).as("the time left for %s", command).isPositive();
    }
    return Files.readString(output);
  }

  private Process start(String command, Path output) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeIf(name -> name.matches("ONCEBACK_.*|JAVA_TOOL_OPTIONS|MAVEN_(BASEDIR|ARGS)"));
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    environment.put("PATH", tools + File.pathSeparator + environment.get("PATH"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  @Override
  public void close() {
    for (Process process : started) {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }
}
