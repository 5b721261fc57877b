package dev.onceback.agent.jvm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportText;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.tool.report.Samples;
import dev.onceback.internal.finding.FindingCounter;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFileTest {
  /** Findings belong to the JVM, so each test has a method of its own. */
  private final String method = "Store#get" + UUID.randomUUID();

  private final FindingCounter counter = Findings.counter(Kind.CALLED_TWICE, method, "store.jar");
  private final List<ReportFile> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    started.forEach(ReportFile::stop);
  }

  @Test
  void anEarlierRunsReportIsGoneAtOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("run.json"), Samples.frozen());

    start(file);

    assertThat(read(file).findings())
        .noneMatch(finding -> finding.method().startsWith("com.acme.St"));
  }

  @Test
  void countsArriveUnasked() throws IOException {
    Path file = folder.resolve("run.json");
    start(file);

    counter.count(null);
    await().until(() -> countIn(file) == 1);
    counter.count(null);

    await().untilAsserted(() -> assertThat(countIn(file)).isEqualTo(2));
  }

  @Test
  void findingsFromBeforeTheStartAreWritten() throws IOException {
    Path file = folder.resolve("run.json");
    counter.count(null);

    start(file);

    await().untilAsserted(() -> assertThat(countIn(file)).isEqualTo(1));
  }

  @Test
  void stoppingWritesOnceMoreEvenIfTheFolderHasGone() throws IOException {
    Path file = folder.resolve("logs/run.json");
    ReportFile report = start(file);
    Files.move(file.getParent(), folder.resolve("rotated"));
    counter.count(null);

    report.stop();

    assertThat(countIn(file)).isEqualTo(1);
  }

  @Test
  void onePathIsKeptOnceUntilItIsStopped() throws IOException {
    ReportFile report = start(folder.resolve("run.json"));

    assertThat(start(folder.resolve("./run.json"))).isSameAs(report);
    report.stop();
    assertThat(start(folder.resolve("run.json"))).isNotSameAs(report);
  }

  @Test
  void anUnwritablePathIsRefusedInOneSentence() {
    assertThatIOException()
        .isThrownBy(() -> start(folder))
        .withMessage("Cannot write the report " + folder + ": it is a folder.");
    assertThatIOException()
        .isThrownBy(() -> ReportFile.start("a\0b"))
        .withMessageEndingWith(": it is not a valid path.");
  }

  private ReportFile start(Path file) throws IOException {
    ReportFile report = ReportFile.start(file.toString());
    started.add(report);
    return report;
  }

  private long countIn(Path file) throws IOException {
    return read(file).findings().stream()
        .filter(finding -> finding.method().equals(method))
        .mapToLong(ReportedFinding::count)
        .sum();
  }

  private static Report read(Path file) throws IOException {
    return ReportReader.read(ReportText.of(file));
  }
}
