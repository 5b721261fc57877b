package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.ReflectionTrace;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The logging and tracing contexts that a deferred callback sees. */
class ContextsIT {
  private static final String SLF4J = "org.slf4j:slf4j-api:2.0.20";
  private static final String LOGBACK = "ch.qos.logback:logback-classic:1.5.34";
  private static final String LOG4J = "org.apache.logging.log4j:log4j-core:2.26.1";
  private static final String TELEMETRY = "io.opentelemetry:opentelemetry-context:1.68.0";
  private static final String GRPC = "io.grpc:grpc-api:1.85.1";
  private static final String MICROMETER = "io.micrometer:context-propagation:1.2.1";
  private static final String NETTY = "io.netty:netty-common:4.1.133.Final";

  private static final List<Path> NEWEST =
      Libraries.of(SLF4J, LOGBACK, LOG4J, TELEMETRY, GRPC, MICROMETER, NETTY);
  private static final Path CLASSES =
      Program.compile("contexts", Stream.concat(NEWEST.stream(), Stream.of(Build.RUNTIME)).toList())
          .classes();
  private static final Path CONTAINER = Program.compile("context-host").classes();

  private static final String RULES =
      """
      rule.plain.include = acme.Cache#get
      rule.timed.include = acme.Cache#lose
      rule.timed.timeout = 10ms
      """;
  private static final String POOLED =
      """
      rule.pooled.include = acme.Cache#getOnExecutor
      rule.pooled.tick = app.Places.Pool
      """;

  private static Jvm jvm() throws IOException {
    Jvm jvm = new Jvm();
    Files.writeString(jvm.folder().resolve("rules.properties"), RULES);
    return jvm.classPath(Build.RUNTIME).agent("config=rules.properties");
  }

  private static Jvm application(List<Path> libraries) throws IOException {
    return jvm().classPath(CLASSES).classPath(libraries);
  }

  @OnEveryJdk
  void aCallbackSeesItsOwnCallsContextWhereverItRuns(Jdk jdk) throws IOException {
    playsEverywhere(application(NEWEST).on(jdk));
  }

  @Test
  void soItDoesWhenWovenAndTheMetadataNamesAllThatIsReflected() throws IOException {
    Path folder = Build.scratch("woven");
    Path rules = Files.writeString(folder.resolve("rules.properties"), RULES + POOLED);
    Path woven = folder.resolve("woven.jar");
    Path classes = new Program(CLASSES, NEWEST).toJar("application.jar");
    InProcess.commandLine("weave", classes, "config=" + rules, "-o", woven).succeeded();

    Run run =
        playsEverywhere(
            new Jvm()
                .classPath(woven, CLASSES, ReflectionTrace.tracingRuntime())
                .classPath(NEWEST));

    assertThat(ReflectionTrace.reachedIn(run))
        .contains("org.slf4j.MDC", "app.Places$Pool")
        .isSubsetOf(ReflectionTrace.listedIn(woven, Build.RUNTIME));
  }

  @Test
  void soItDoesWithOldVersionsOfTheLibraries() throws IOException {
    playsEverywhere(
        application(
            Libraries.of(
                "ch.qos.logback:logback-classic:1.2.13",
                "org.apache.logging.log4j:log4j-core:2.17.2",
                "io.opentelemetry:opentelemetry-context:1.38.0",
                "io.grpc:grpc-api:1.68.1",
                "io.micrometer:context-propagation:1.0.2",
                NETTY)));
  }

  @Test
  void soItDoesWithTheirEarliestVersions() throws IOException {
    playsEverywhere(
        application(
            Libraries.of(
                "org.slf4j:slf4j-log4j12:1.7.5",
                "org.apache.logging.log4j:log4j-core:2.3.2",
                "io.opentelemetry:opentelemetry-context:1.0.0",
                "io.grpc:grpc-context:1.20.0",
                "io.micrometer:context-propagation:1.0.0",
                NETTY)));
  }

  /** A bridge makes the MDC and Log4j's map one and the same. */
  @ParameterizedTest
  @ValueSource(strings = {"log4j-to-slf4j", "log4j-slf4j2-impl"})
  void soItDoesWhereOneLoggerIsBridgedToTheOther(String bridge) throws IOException {
    String coordinates = "org.apache.logging.log4j:" + bridge + ":2.26.1";
    String backEnd = bridge.endsWith("slf4j") ? LOGBACK : LOG4J;

    playsEverywhere(
        application(Libraries.of(SLF4J, coordinates, backEnd, TELEMETRY, GRPC, MICROMETER, NETTY)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"api:2.3.2", "core:2.12.4", "core:2.24.3", "core:2.26.1"})
  void log4jsWholeMapAndStackAreCarriedThoughNoLoggerWasMade(String artifact) throws IOException {
    Run run =
        application(Libraries.of("org.apache.logging.log4j:log4j-" + artifact))
            .run("app.OnlyLog4j");

    assertThat(run.succeeded().out())
        .containsSubsequence("{request=42, user=ada} [outer, inner]", "{} []");
    assertThat(run.err()).doesNotContain("Carrying a context");
  }

  @Test
  void soItDoesUnderOpenTelemetrysAgent() throws IOException {
    playsEverywhere(
        application(NEWEST)
            .flags(
                "-javaagent:"
                    + Libraries.jar("io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0"),
                "-Dotel.traces.exporter=none",
                "-Dotel.metrics.exporter=none",
                "-Dotel.logs.exporter=none",
                "-Dotel.java.enabled.resource.providers=none",
                "-Dotel.instrumentation.common.default-enabled=false",
                "-Dotel.instrumentation.opentelemetry-api.enabled=true"));
  }

  private static Run playsEverywhere(Jvm jvm) throws IOException {
    Files.writeString(jvm.folder().resolve("rules.properties"), RULES + POOLED);

    Run run = jvm.run("app.Places").succeeded();

    String own = "[a, b, none, none]";
    assertThat(run.out())
        .as(run.err())
        .containsSubsequence(
            "tick thread: " + own,
            "timeout: " + own,
            "Loop.run: " + own + ", then own",
            "event loop: " + own + ", then none",
            "executor: " + own + ", then own",
            "overflow: none lost, strangers=0, then " + own,
            "accessors that throw: " + own);
    assertThat(run.err())
        .containsOnlyOnce("Carrying a context")
        .contains("Micrometer failed with java.lang.UnsupportedOperationException")
        .doesNotContain("SEVERE");
    return run;
  }

  @Test
  void nothingIsLoadedOfLibrariesThatTheApplicationDoesNotUse() throws IOException {
    Run run =
        application(NEWEST)
            .classPath(Libraries.of("io.micrometer:micrometer-observation:1.15.12"))
            .flags("-Xlog:class+load:file=loaded")
            .run("app.Unused");

    assertThat(Acme.output(run)).containsExactly("value");
    assertThat(Files.readAllLines(run.folder().resolve("loaded")))
        .anyMatch(line -> line.contains(".context.LibraryLink "))
        .noneMatch(line ->
            line.matches(".*] (io|org\\.slf4j|org\\.apache|ch\\.qos|java\\.util\\.logging)\\..*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.7.36", "2.0.13", "2.0.20"})
  void aLibraryThatIsOnlyLoadedIsNotStarted(String slf4j) throws IOException {
    Run run =
        application(Libraries.of("org.slf4j:slf4j-api:" + slf4j, LOG4J, TELEMETRY))
            .flags("-Xlog:class+load:file=loaded")
            .run("app.Unused", "load");

    assertThat(Acme.output(run)).containsExactly("value", "wrapper in force: true");
    assertThat(run.folder().resolve("loaded")).content().doesNotContain(".log4j.ThreadContext ");
  }

  @Test
  void theFirstToUseTheMdcLeavesNothingForTheNext() throws IOException {
    Run run = application(Libraries.of(SLF4J, LOGBACK)).run("app.LateLogging");

    assertThat(Acme.output(run)).containsExactly("null", "own");
  }

  @Test
  void slf4jAsANamedModuleIsCarriedButNotStarted() throws IOException {
    String[] modules = {
      "-p", Build.join(Libraries.of(SLF4J, LOGBACK)), "--add-modules", "ALL-MODULE-PATH"
    };

    Run used = application(List.of()).flags(modules).run("app.LateLogging");
    Run unused =
        application(Libraries.of(LOG4J, TELEMETRY))
            .flags(modules)
            .flags("-Xlog:class+load:file=loaded")
            .run("app.Unused", "load");

    assertThat(Acme.output(used)).containsExactly("null", "own");
    assertThat(Acme.output(unused)).contains("value");
    assertThat(unused.folder().resolve("loaded")).content().doesNotContain("] ch.qos.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anApplicationInItsOwnLoaderHasItsContextsAndIsCollected(boolean ownsLibraries)
      throws IOException {
    // Log4j's own back end would keep the loader until it was shut down.
    List<Path> libraries =
        Libraries.of(
            SLF4J, LOGBACK, LOG4J.replace("core", "to-slf4j"), TELEMETRY, GRPC, MICROMETER);
    Stream<Path> deployed =
        Stream.concat(Stream.of(CLASSES), ownsLibraries ? libraries.stream() : Stream.empty());

    Run run =
        jvm()
            .classPath(CONTAINER)
            .classPath(ownsLibraries ? List.of() : libraries)
            .flags("-XX:SoftRefLRUPolicyMSPerMB=0")
            .run("host.Container", deployed.map(Path::toString).toArray(String[]::new));

    assertThat(run.succeeded().out()).containsExactly("a a a", "collected", "a a a", "collected");
  }
}
