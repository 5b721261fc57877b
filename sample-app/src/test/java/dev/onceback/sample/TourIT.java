package dev.onceback.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TourIT {
  /** Once in each of the first two runs. Another thread prints it, so its place may vary. */
  private static final String UNCAUGHT =
      "   Uncaught on OkHttp's thread: java.lang.IllegalStateException: the session has expired";

  private static final String THE_REST =
      """

      1. Without the agent: OkHttp 3.14.2 loses a callback when an interceptor throws

         Loading ada's followers...
         No callback after 3 seconds, and none will ever come.

      2. The same program with -javaagent:onceback-agent.jar=preset=okhttp,timeout=500ms

         Loading ada's followers...
         [onceback] never-called: okhttp3.RealCall#enqueue(okhttp3.Callback) in okhttp-3.14.2.jar
         >> the finding's evidence >>
         \\[onceback]   -> at dev.onceback.sample.ExpiredSession.main\\(ExpiredSession.java:\\d+\\)
         >> its advice >>
         onFailure: TimeoutException. Try again?

      3. Flows written with call.enqueue(), which now returns a CompletableFuture

         In sequence: ada's first follower
           brian is followed by carol, erin
         In parallel: all of ada's followers
           brian is followed by carol, erin
           carol is followed by ada, mallory, frank
           dennis is followed by brian
         Each with its own error: all of carol's
           ada is followed by brian, carol, dennis
           mallory could not be loaded: HTTP 404
           frank is followed by dennis, erin
      """;

  @Test
  void showsTheFaultItsRemedyAndTheFlowsOnTheOriginalJars(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                System.getProperty("sample.jar"),
                System.getProperty("agent.jar"))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process tour = builder.start();
    try {
      assertThat(tour.waitFor(3, TimeUnit.MINUTES)).as("the tour ended").isTrue();
    } finally {
      tour.descendants().forEach(ProcessHandle::destroyForcibly);
      tour.destroyForcibly();
    }

    List<String> lines = Files.readAllLines(output);
    assertLinesMatch(THE_REST.lines(), lines.stream().filter(line -> !line.equals(UNCAUGHT)));
    assertThat(lines).filteredOn(UNCAUGHT::equals).hasSize(2);
    assertThat(tour.exitValue()).isZero();
  }
}
