package dev.onceback.it.report;

import static dev.onceback.it.report.Faulty.GET;
import static dev.onceback.it.report.Faulty.STEPS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;

/** What those who run many JVMs use: Flight Recorder, JMX and the report command. */
class FleetIT {
  @OnEveryJdk
  void aRecordingGetsAnEventForEachOccurrence(Jdk jdk) throws IOException {
    Run run =
        Faulty.jvm("log=off")
            .on(jdk)
            .flags("-XX:StartFlightRecording=filename=run.jfr")
            .run(STEPS, "getMany")
            .succeeded();

    List<RecordedEvent> twice =
        RecordingFile.readAllEvents(run.folder().resolve("run.jfr")).stream()
            .filter(event -> event.getEventType().getName().equals("dev.onceback.Finding"))
            .filter(event -> event.getString("kind").equals("called-twice"))
            .toList();
    assertThat(twice).hasSize(1000).allMatch(event -> event.getString("method").equals(GET));
    assertThat(twice)
        .filteredOn(event -> event.getString("message") != null)
        .singleElement()
        .satisfies(event -> assertThat(event.getString("message")).contains("app.Steps.get("));
  }

  @Test
  void withoutARecordingFindingsLeaveFlightRecorderAsleep() {
    Run run =
        Faulty.jvm("log=off").flags("-Xlog:class+load:file=classes.txt").run(STEPS, "getMany");

    assertThat(run.succeeded().folder().resolve("classes.txt"))
        .content()
        .doesNotContain("jdk.jfr.internal", "jdk.jfr.Event");
  }

  @Test
  void theMBeanComesLateAndCountsByKindAndMethod() {
    Run run = Faulty.jvm("log=off,jmx=on").run("app.Exporter").succeeded();

    assertThat(run.out())
        .containsExactly(
            "server false",
            "OwnLogManager",
            "at first 0",
            "CallbackThrew 0",
            "CalledSynchronously 3",
            "CalledTwice 3",
            "Mode report",
            "NeverCalled 0",
            "Pending 0",
            "ThrewAndCalled 0",
            "Total 6",
            "Unguarded 0",
            "called-synchronously " + GET + " 3",
            "called-twice " + GET + " 3");
  }

  @Test
  void aJvmWithoutJfrOrJmxStillReports() {
    Run run =
        Faulty.jvm("jmx=on,report=report.json")
            .flags("--limit-modules", "java.instrument")
            .run(STEPS, "get")
            .succeeded();

    assertThat(run.err()).contains("lacks the module java.management").doesNotContain("Flight");
    assertThat(run.tally()).contains("called-twice get 1");
  }

  @Test
  void thePackagedCommandMergesWhatAgentsWrote() throws IOException {
    Path reports = Build.scratch("reports");
    Faulty.jvm("report=" + reports.resolve("one.json")).run(STEPS, "getMany").succeeded();
    Files.copy(reports.resolve("one.json"), reports.resolve("two.json"));

    Run run =
        Jvm.commandLine(
            "report", reports.toString(), "--html", "page.html", "--fail-on", "called-twice");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("2 findings with 4,000 occurrences in 2 reports.")
        .contains("called-twice: 2,000");
    assertThat(run.folder().resolve("page.html"))
        .content()
        .contains(GET, "&lt;script&gt;alert(1)&lt;/script&gt;")
        .doesNotContain("<script>alert");
  }

  @Test
  void thePackagedCommandKnowsItsVersion() {
    assertThat(Jvm.commandLine("--version").succeeded().out())
        .singleElement()
        .asString()
        .matches("onceback \\d+\\.\\d+\\.\\d+.*");
  }
}
