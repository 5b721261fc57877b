package dev.onceback.it.safety;

import static dev.onceback.it.safety.Acme.INCLUDE;
import static dev.onceback.it.safety.Acme.IN_FORCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Other agents, and other copies of what is in this one. */
class NeighboursIT {
  private static final String MOCKITO = "org.mockito:mockito-core:5.24.0";
  private static final String JACOCO = "org.jacoco:org.jacoco.agent:jar:runtime:0.8.16";

  private static final Program MOCKS = mocks();
  private static final Program COVERAGE =
      Acme.with("neighbours/jacoco", JACOCO, "org.jacoco:org.jacoco.core:0.8.16");
  private static final Program TRACED =
      Acme.with("neighbours/telemetry", "io.opentelemetry:opentelemetry-api:1.68.0");
  private static final Program DEBUGGER = Acme.with("neighbours/debugger");

  /** Where Onceback's flag stands on the command line. */
  enum Order {
    FIRST,
    LAST;

    Jvm arrange(Jvm jvm, String options, String neighbour) {
      String flag = "-javaagent:" + neighbour;
      return this == FIRST ? jvm.agent(options).flags(flag) : jvm.flags(flag).agent(options);
    }
  }

  private static Program mocks() {
    List<Path> libraries = new ArrayList<>(Libraries.of(MOCKITO));
    libraries.add(Acme.JAR);
    return Program.compileAgainstStubs(
        "neighbours/mockito", libraries, List.of(Acme.JAR), "--include", "acme.*");
  }

  @OnEveryJdk
  void mockitoMocksAndSpiesOnGuardedClasses(Jdk jdk) {
    for (Order order : Order.values()) {
      Run run =
          order
              .arrange(
                  MOCKS.jvm().on(jdk),
                  INCLUDE + ":neighbour.Mocks.Source+",
                  Libraries.jar(MOCKITO).toString())
              .run("neighbour.Mocks")
              .succeeded();

      assertThat(run.out())
          .as("%s", order)
          .containsExactly(
              "before: " + IN_FORCE,
              "mock of class: stubbed",
              "mock of interface: answered",
              "its overload: stubbed",
              "spy: " + IN_FORCE,
              "spy as callback: guarded",
              "after: " + IN_FORCE);
    }
  }

  /** JaCoCo knows a class by the checksum of the bytes that it is given. */
  @ParameterizedTest
  @EnumSource
  void jacocoReportsOnGuardedClassesOnlyIfItsFlagComesFirst(Order order) {
    Run run =
        order
            .arrange(COVERAGE.jvm(), INCLUDE, Libraries.jar(JACOCO) + "=output=none")
            .run("neighbour.Coverage");

    assertThat(Acme.output(run))
        .containsExactly(
            IN_FORCE,
            order == Order.LAST ? "acme/Store: 1 missed" : "acme/Store: no match",
            "acme/Checkup: 1 missed");
  }

  @ParameterizedTest
  @EnumSource
  void openTelemetryStillTraces(Order order) {
    Path agent = Libraries.jar("io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0");
    Jvm offline =
        TRACED
            .jvm()
            .flags(
                "-Dotel.traces.exporter=none",
                "-Dotel.metrics.exporter=none",
                "-Dotel.logs.exporter=none",
                "-Dotel.java.enabled.resource.providers=none",
                "-Dotel.resource.providers.aws.enabled=false",
                "-Dotel.resource.providers.azure.enabled=false",
                "-Dotel.resource.providers.gcp.enabled=false");

    Run run =
        order.arrange(offline, "include=*", agent.toString()).run("neighbour.Traced").succeeded();

    assertThat(run.out()).containsExactly(IN_FORCE, "guarded", IN_FORCE, "traced: true");
    assertThat(Acme.warnings(run)).noneMatch(line -> line.matches(".*(onceback|ERROR).*"));
  }

  @OnEveryJdk
  void redefinitionAndRetransformationKeepGuardsAndOverloads(Jdk jdk) {
    Path agent =
        new Archive()
            .header("Premain-Class", "neighbour.Debugger")
            .header("Can-Redefine-Classes", "true")
            .header("Can-Retransform-Classes", "true")
            .save("debugger.jar");
    for (Order order : Order.values()) {
      Run run =
          order
              .arrange(DEBUGGER.jvm().on(jdk), INCLUDE, agent.toString())
              .run("neighbour.Debugger");

      assertThat(Acme.output(run))
          .as("%s", order)
          .containsExactly(
              "loaded: edition 1 " + IN_FORCE,
              "swapped: edition 2 " + IN_FORCE,
              "retransformed: edition 2 " + IN_FORCE,
              "patched: edition 3 " + IN_FORCE,
              "restored: edition 1 " + IN_FORCE,
              "pending call: completed");
      assertThat(run.tally()).contains("called-twice get 15", "called-synchronously get 10");
    }
  }

  @Test
  void theApplicationKeepsItsOwnOlderByteBuddy() {
    Run run =
        Acme.with("neighbours/bytebuddy", "net.bytebuddy:byte-buddy:1.12.19")
            .jvm()
            .agent("include=acme.*:acme.Store+")
            .run("neighbour.Subclassing");

    assertThat(Acme.output(run).get(0)).endsWith("byte-buddy-1.12.19.jar");
    assertThat(run.out()).hasSize(3).endsWith(IN_FORCE, IN_FORCE);
  }

  @OnEveryJdk
  void theFlagGivenAgainGuardsOnceEvenFromARenamedCopy(Jdk jdk) throws IOException {
    Path copy = Files.copy(Build.AGENT, Build.scratch("with spaces").resolve("my agent 2.jar"));
    String options = "=" + INCLUDE + ",report=report.json";

    Run run =
        Acme.jvm(jdk)
            .classPath(Acme.JAR)
            .flags("-javaagent:" + copy + options, "-javaagent:" + copy + options)
            .agent(INCLUDE)
            .run("acme.Checkup");

    assertThat(Acme.output(run)).containsExactly(IN_FORCE);
    assertThat(run.tally()).contains("called-twice get 3", "called-synchronously get 2");
  }

  @Test
  void ofTwoFlagsWithDifferentOptionsTheFirstToChooseAMethodDecides() {
    Run run =
        Acme.jvm(Jdk.CURRENT)
            .classPath(Acme.JAR)
            .flags("-javaagent:" + Build.AGENT + "=include=acme.Store#get:acme.Store#echo")
            .agent(INCLUDE)
            .flags("-javaagent:" + Build.AGENT + "=include=acme.Store#get,mode=strict,values=all")
            .run("acme.Checkup");

    assertThat(Acme.output(run)).containsExactly(IN_FORCE);
    assertThat(run.tally()).contains("called-twice get 3", "called-twice put 3");
  }
}
