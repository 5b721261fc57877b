package dev.onceback.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the server, and runs each program in a JVM of its own, without the agent or with it. */
public final class Tour {
  private Tour() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 1 || !Files.isRegularFile(Path.of(arguments[0]))) {
      System.err.println("Usage: java -jar onceback-sample.jar path/to/onceback-agent.jar");
      System.exit(2);
    }
    String agent = "-javaagent:" + arguments[0];
    try (FollowerServer server = new FollowerServer()) {
      heading("1. Without the agent: OkHttp 3.14.2 loses a callback when an interceptor throws");
      run(ExpiredSession.class, server);

      heading("2. The same program with -javaagent:onceback-agent.jar=preset=okhttp,timeout=500ms");
      run(ExpiredSession.class, server, agent + "=preset=okhttp,timeout=500ms");

      heading("3. Flows written with call.enqueue(), which now returns a CompletableFuture");
      run(Flows.class, server, agent + "=preset=okhttp");
    }
  }

  private static void heading(String text) {
    System.out.printf("%n%s%n%n", text);
  }

  private static void run(Class<?> program, FollowerServer server, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), program.getName(), server.url()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.inputReader().lines().forEach(line -> System.out.println("   " + line));
    if (process.waitFor() != 0) {
      throw new IOException(program.getSimpleName() + " exited with " + process.exitValue());
    }
  }
}
