package dev.onceback.it.cli;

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
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Every process that is named here is one that the test started, or one that cannot exist. */
class AttachIT {
  @OnEveryJdk
  void attachGuardsOnceHoweverOftenItIsDoneAndDetachUndoesIt(Jdk jdk) throws IOException {
    try (Service service = new Service(Service.jvm(jdk))) {
      String options = "include=acme.*,report=" + service.folder().resolve("report.json");
      assertThat(service.call("early")).isEqualTo("2");

      assertThat(attach(service, options))
          .contains("Guarding 1 loaded class,", "already loaded cannot gain overloads");
      assertThat(service.call("early")).isEqualTo("1");
      assertThat(service.call("late")).isEqualTo("1 with overload");

      assertThat(attach(service, options))
          .contains("Replaced the earlier options. Guarding 2 loaded classes");
      assertThat(service.call("early")).isEqualTo("1");

      assertThat(Command.run("detach", service.pid()).succeeded().out()).startsWith("Detached.");
      assertThat(service.call("early")).isEqualTo("2");
      assertThat(service.call("late")).isEqualTo("2 with overload");
      assertThat(Command.run("detach", service.pid()).refusal()).contains("not attached");

      attach(service, "include=acme.Late");
      assertThat(service.call("late")).isEqualTo("1 with overload");
      attach(service, "include=acme.Early");
      assertThat(service.call("late")).isEqualTo("2 with overload");

      assertThat(service.finish().tally())
          .containsExactly("called-synchronously get 3", "called-twice get 3");
    }
  }

  @OnEveryJdk
  void anAgentFromTheCommandLineKeepsItsGuardsAndItsReport(Jdk jdk) throws IOException {
    try (Service service = new Service(Service.jvm(jdk).agent("include=acme.Early"))) {
      assertThat(Command.run("detach", service.pid()).refusal())
          .contains("-javaagent, which cannot be detached");

      assertThat(
              attach(
                  service,
                  "include=acme.*,mode=report,report=" + service.folder().resolve("report.json")))
          .contains("Methods that -javaagent guards keep its options.");
      assertThat(service.call("early")).isEqualTo("1 with overload");
      assertThat(service.call("late")).isEqualTo("2 with overload");

      Command.run("detach", service.pid()).succeeded();
      assertThat(service.call("early")).isEqualTo("1 with overload");
      assertThat(service.finish().tally()).contains("called-twice get 4");
    }
  }

  @OnEveryJdk
  void relativePathsStartWhereTheCommandIsTyped(Jdk jdk) throws IOException {
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      Jvm command = new Jvm().on(jdk).flags("-jar");
      Files.writeString(
          command.folder().resolve("o.properties"), "include=acme.*\nreport=report.json");

      Run run =
          command.run(
              Build.AGENT.toString(), "attach", service.pid(), "config=o.properties,dump=classes");
      service.call("early");
      service.finish();

      assertThat(run.succeeded().err()).isEmpty();
      assertThat(run.tally()).contains("called-twice get 1");
      assertThat(command.folder().resolve("classes/acme/Early.class")).exists();
      assertThat(service.folder()).isDirectoryNotContaining("glob:**{report.json,classes}");
    }
  }

  @Test
  void badOptionsLeaveTheEarlierOnesInForceAndLongOnesArrive() throws IOException {
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      attach(service, "include=" + "no.such.Type:".repeat(200) + "acme.*");

      assertThat(Command.run("attach", service.pid(), "inclde=acme.*").refusal())
          .contains("Did you mean 'include'?");
      assertThat(Command.run("attach", service.pid(), "mode=report").refusal())
          .startsWith("No class is chosen");
      assertThat(
              Command.run("attach", service.pid(), "include=a.*,report=" + service.folder())
                  .refusal())
          .contains("it is a folder");
      assertThat(service.call("early")).isEqualTo("1");
    }
  }

  @OnEveryJdk
  void aJvmThatForbidsAgentsSaysHowToAllowThem(Jdk jdk) throws IOException {
    try (Service service = new Service(Service.jvm(jdk).flags("-XX:-EnableDynamicAgentLoading"))) {
      assertThat(Command.run("attach", service.pid(), "include=acme.*").refusal())
          .contains("Restart it with -XX:+EnableDynamicAgentLoading");
      assertThat(service.call("early")).isEqualTo("2");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aJvmThatDoesNotListenIsNotSignalled() throws IOException {
    String deaf = "-XX:+DisableAttachMechanism";
    for (Jvm jvm :
        List.of(
            Service.jvm(Jdk.CURRENT).flags(deaf),
            Service.jvm(Jdk.CURRENT).flags("-Xrs").environment("JAVA_TOOL_OPTIONS", deaf))) {
      try (Service service = new Service(jvm)) {
        assertThat(Command.run("attach", service.pid(), "include=acme.*").refusal())
            .containsAnyOf(deaf, "is not listening");
        assertThat(service.finish().out()).containsExactly("0 early: 2", "0 early is done");
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProcessThatIsNoJvmIsNotSignalled() throws IOException {
    Process cat = new ProcessBuilder("cat").start();
    try {
      assertThat(Command.run("attach", cat.pid(), "include=acme.*").refusal())
          .isEqualTo("Process " + cat.pid() + " (cat) is not a JVM, and was left alone.");
      assertThat(Command.run("detach", cat.pid()).refusal()).contains("is not a JVM");
      // A child of a JVM may have SIGQUIT blocked, and would then hold it as pending.
      assertThat(Files.readString(Path.of("/proc/" + cat.pid() + "/status")))
          .containsPattern("ShdPnd:\\s+0+\\n");
      assertThat(cat.isAlive()).isTrue();
    } finally {
      cat.destroyForcibly();
    }
  }

  @OnEveryJdk
  void commandsGiveUpOnAJvmThatHangsWhichThenIgnoresThem(Jdk jdk) throws IOException {
    Jvm stuck = Service.jvm(jdk).flags("-Djava.system.class.loader=app.StuckLoader");
    try (Service service = new Service(stuck)) {
      String silence = "Process " + service.pid() + " did not answer within 1 second.";

      // In a JVM of its own, which the thread that is left waiting must not keep alive.
      Run attach = Jvm.commandLine("attach", service.pid(), "include=acme.*", "--wait=1");
      assertThat(attach.status()).isEqualTo(2);
      assertThat(attach.err()).contains(silence, "--wait", "The request is withdrawn");
      assertThat(Command.run("pending", service.pid(), "--wait=1").refusal()).startsWith(silence);
      assertThat(Command.run("detach", service.pid(), "--wait=1").refusal()).startsWith(silence);

      Files.createFile(service.folder().resolve("go"));
      assertThat(Command.run("pending", service.pid()).refusal()).contains("not running Onceback");
      assertThat(service.call("early")).isEqualTo("2");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSuspendedJvmIsRefusedAtOnce() throws IOException, InterruptedException {
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      new ProcessBuilder("sh", "-c", "kill -STOP " + service.pid()).start().waitFor();
      Path status = Path.of("/proc", service.pid(), "status");
      Awaitility.await().until(() -> Files.readString(status).contains("(stopped)"));

      assertThat(Command.run("attach", service.pid(), "include=acme.*").refusal())
          .endsWith("is suspended, so it cannot answer.");
      assertThat(Command.run("pending", service.pid()).refusal()).contains("is suspended");
    }
  }

  @Test
  void theWaitIsStatedAndMustBePositive() {
    assertThat(Command.run("pending", "--help").out()).contains("--wait=SECONDS", "default: 30");
    assertThat(Command.run("pending", Integer.MAX_VALUE, "--wait=0").err())
        .contains("'0' is not a number of seconds");
  }

  @Test
  void aWrongPidGetsAPlainMessage() {
    assertThat(Command.run("attach", Integer.MAX_VALUE, "include=acme.*").refusal())
        .startsWith("There is no process 2147483647.");
    assertThat(Command.run("detach", "app.jar").err()).contains("'app.jar' is not a process id.");
  }

  private static String attach(Service service, String options) {
    return Command.run("attach", service.pid(), options).succeeded().out();
  }
}
