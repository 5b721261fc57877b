package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Running;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Every process that is named here is one that the test started, or one that cannot exist. */
class PendingIT {
  private static final Program PROGRAM = Program.compile("pending");
  private static final String GET = "acme.Store#get(java.util.Queue,acme.Callback)";
  private static final String PUT = "acme.Store#put(java.util.Queue,acme.Callback)";

  @OnEveryJdk
  void showsWhatAJvmWaitsForOldestFirst(Jdk jdk) throws IOException {
    try (Running hung = PROGRAM.jvm().on(jdk).agent("include=acme.*").start("app.Hung")) {
      long pid = hung.process().pid();
      hung.awaitLine("one");
      assertThat(Command.run("pending", pid).succeeded().out())
          .startsWith("1 call is pending.")
          .doesNotContain("attached");

      hung.send("");
      hung.awaitLine("three");
      assertThat(Command.run("pending", pid).succeeded().out())
          .containsSubsequence(
              "3 calls are pending.",
              PUT,
              "1 of 2 pending, the oldest for ",
              "at app.Hung.main(",
              GET,
              "2 of 2 pending",
              "2 from here",
              "at app.Hung.read(")
          .doesNotContain("\nc");
      JsonObject get =
          JsonParser.parseString(Command.run("pending", pid, "--json").succeeded().out())
              .getAsJsonObject()
              .getAsJsonArray("methods")
              .get(1)
              .getAsJsonObject();
      assertThat(get.get("method").getAsString()).isEqualTo(GET);
      assertThat(get.get("pending").getAsInt()).isEqualTo(2);
      JsonObject site = get.getAsJsonArray("callSites").get(0).getAsJsonObject();
      assertThat(site.get("thread").getAsString()).isEqualTo("a \"b\"\nc");
      assertThat(site.getAsJsonArray("stack").get(0).getAsString()).startsWith("app.Hung.read(");

      hung.send("");
      hung.awaitLine("none");
      assertThat(Command.run("pending", pid).succeeded().out()).startsWith("No call is pending.");
    }
  }

  @Test
  void aJvmWithoutTheAgentIsToldSoAndLeftUnguarded() throws IOException {
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      assertThat(Command.run("pending", service.pid()).refusal())
          .startsWith("That JVM is not running Onceback");
      assertThat(service.call("late")).isEqualTo("2");
    }
  }

  @Test
  void afterAnAttachItSaysThatEarlierCallsAreUnknown() throws IOException {
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      Command.run("attach", service.pid(), "include=acme.*").succeeded();

      assertThat(Command.run("pending", service.pid()).succeeded().out())
          .contains("No call is pending.", "cannot see calls that were made before");
    }
  }

  @Test
  void aWrongPidGetsAPlainMessage() {
    assertThat(Command.run("pending", Integer.MAX_VALUE).refusal())
        .startsWith("There is no process 2147483647.");
  }
}
