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
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final long PATIENCE_MINUTES = 10;

  /** A command that has been started, and the file that takes both its streams. */
  record Job(String command, Process process, Path file) {
    /** Returns the exit status. */
    int await() throws InterruptedException {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("%s", command).isTrue();
      return process.exitValue();
    }

    void awaitLines(int count) throws IOException, InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
      while (output().chars().filter(c -> c == '\n').count() < count
          && !process.waitFor(20, TimeUnit.MILLISECONDS)) {
        assertThat(deadline - System.nanoTime()).as("the time left for %s", command).isPositive();
      }
    }

    String output() throws IOException {
      return Files.readString(file).replaceAll("Picked up JAVA_TOOL_OPTIONS.*\\R?", "");
    }
  }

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

  private String type(Page.Step step) throws IOException, InterruptedException {
    String command = step.command();
    if (command.startsWith("cd ")) {
      folder = folder.resolve(command.substring("cd ".length()));
      assertThat(folder).isDirectory();
      return "";
    }
    if (command.endsWith(" &")) {
      Job job = start("exec " + command.substring(0, command.length() - " &".length()));
      background = job.process().pid();
      job.awaitLines(step.shown().size());
      return job.output();
    }
    Job job =
        start(command.replace("$!", Long.toString(background)).replace(STATUS, "echo " + status));
    status = job.await();
    return job.output();
  }

  Job start(String command) throws IOException {
    Path output = Files.createTempFile(outputs, "output-", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.matches("ONCEBACK_.*|MAVEN_(BASEDIR|ARGS)"));
    environment.put("JAVA_TOOL_OPTIONS", QUICK_START);
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    environment.put("PATH", tools + File.pathSeparator + environment.get("PATH"));
    Process process = builder.start();
    started.add(process);
    return new Job(command, process, output);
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
