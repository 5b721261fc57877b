package dev.onceback.it.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.onceback.it.cli.InProcess;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a woven library does at run time, and what {@code weave} says that it will not do. */
class WovenLibraryIT {
  private static final Path LIBRARY = Program.compile("weave/library").toJar("acme.jar");
  private static final List<Path> SPRING = Libraries.of("org.springframework:spring-aop:6.2.12");
  private static final Path WOVEN = Build.scratch("woven").resolve("acme.jar");
  private static final Run LISTING = weave(LIBRARY, WOVEN, "include=acme.*:acme.Store#size");
  private static final Path APP = Program.compile("weave/app", List.of(WOVEN)).classes();

  private static final String GUARDED = "[key later], future";
  private static final String UNGUARDED = "[key now, again now], future";

  private static Run weave(Path input, Path output, Object... options) {
    return InProcess.commandLine(
            Stream.concat(Stream.of("weave", input, "-o", output), Stream.of(options)).toArray())
        .succeeded();
  }

  private static Path woven(Path input, Object... options) {
    Path output = Build.scratch("woven").resolve("acme.jar");
    weave(input, output, options);
    return output;
  }

  private static Jvm jvm(Path library) {
    return new Jvm().classPath(APP, library, Build.RUNTIME);
  }

  @OnEveryJdk
  void itNeedsOnlyJavaBaseAndGeneratesNoClass(Jdk jdk) throws IOException {
    Run run =
        jvm(WOVEN)
            .on(jdk)
            .flags("--limit-modules=java.base", "-Xlog:class+load:file=classes.txt")
            .run("app.Once")
            .succeeded();

    assertThat(run.out()).containsExactly(GUARDED);
    assertThat(run.err())
        .contains(
            "called-twice: acme.Store#get(",
            "called-synchronously: acme.Store#get(",
            "-> at app.Once.main(")
        .doesNotContain("$$Onceback");
    assertThat(Files.readAllLines(run.folder().resolve("classes.txt")))
        .noneMatch(line -> line.contains("$Proxy"))
        .filteredOn(line -> line.contains("$$Onceback"))
        .isNotEmpty()
        .allMatch(line -> line.endsWith("acme.jar"));
  }

  @Test
  void aCallbackIsWrappedOnlyIfTheLibraryCannotTell() throws IOException {
    Path rules =
        Files.writeString(
            Build.scratch("rules").resolve("rules.properties"),
            "rule.lost.include = acme.Store#lose\nrule.lost.timeout = 10ms");
    Run run =
        jvm(woven(LIBRARY, "include=acme.*,tick=off", "config=" + rules))
            .run("app.Kinds")
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "Plain: [key]",
            "Task: [key]",
            "Watching: [50%, key]",
            "Fleshed: [key]",
            "Rush: [urgent key, again]",
            "Stored: [key, again]",
            "Timed: [key, again]",
            "OverridesNone: [plain]",
            "OverridesSome: [own, again]",
            "OverridesAll: [succeed own, again]",
            "Typed: [acme.Decoding<java.lang.String>, again]",
            "cancelled: true",
            "lost: TimeoutException");
    assertThat(run.err())
        .contains(
            "Kinds$Rush is an instance of acme.Urgent, which the library tests for",
            "Kinds$OverridesSome overrides only some",
            "Kinds$Typed has type arguments");
  }

  @Test
  void whatIsLeftOutIsListedUnderItsReason() {
    assertThat(headingsOf("#enqueue("))
        .anyMatch(line -> line.startsWith("Not guarded: only the agent can watch"));
    assertThat(headingsOf("Store#get("))
        .singleElement()
        .asString()
        .contains("acme.Urgent", "acme.Expiring")
        .doesNotContain("Skeleton", "type arguments");
    assertThat(headingsOf("#label(")).singleElement().asString().contains("overrides only some");
    assertThat(headingsOf("#decode(")).singleElement().asString().contains("type arguments");
    assertThat(headingsOf("#getOwner("))
        .anyMatch(line -> line.matches("No overload: .* a getter.*"));
    assertThat(headingsOf("#erase("))
        .anyMatch(line -> line.matches("No overload: .*@acme.Secured.*"));
    assertThat(headingsOf("#export("))
        .anyMatch(line -> line.startsWith("No overload through a proxy"));
    assertThat(LISTING.err()).contains("acme.Store#size(", "this future cannot fail");
  }

  private static List<String> headingsOf(String method) {
    List<String> headings = new ArrayList<>();
    String heading = "";
    for (String line : LISTING.out()) {
      if (!line.startsWith(" ")) {
        heading = line;
      } else if (line.contains(method)) {
        headings.add(heading);
      }
    }
    return headings;
  }

  @Test
  void noOverloadGetsPastAProxysAdvice() {
    Path withAop = woven(LIBRARY, "include=acme.*,tick=off", "--classpath=" + Build.join(SPRING));

    Program proxies =
        Program.compile(
            "weave/proxies",
            Stream.concat(Stream.of(withAop, Build.RUNTIME), SPRING.stream()).toList());

    assertThat(proxies.jvm().run("app.Proxies").succeeded().out())
        .map(line -> line.replaceFirst("The woven overload .* through the proxy .*", "stopped"))
        .containsExactly(
            "jdk: stopped",
            "inheriting: refused",
            "subclass: stopped",
            "annotated: refused",
            "reflection: true",
            "another type's proxy: key");
  }

  @Test
  void anOperatorCanStillSetGuardsModeAndLog() {
    Run off = jvm(WOVEN).environment("ONCEBACK_GUARDS", "off").run("app.Once");
    Run report = jvm(WOVEN).flags("-Donceback.mode=report").run("app.Once");
    Run quiet = jvm(WOVEN).flags("-Donceback.log=off").run("app.Once");
    Run misspelt = jvm(WOVEN).flags("-Donceback.mode=repot").run("app.Once");

    assertThat(off.out()).containsExactly(UNGUARDED);
    assertThat(off.err()).isEmpty();
    assertThat(report.out()).containsExactly(UNGUARDED);
    assertThat(report.err()).contains("called-twice: acme.Store#get(");
    assertThat(quiet.out()).containsExactly(GUARDED);
    assertThat(quiet.err()).isEmpty();
    assertThat(misspelt.out()).containsExactly(GUARDED);
    assertThat(misspelt.err()).contains("ignore onceback.mode=repot");
  }

  /** The agent's own overload would succeed with the first argument, which is null. */
  @Test
  void underTheAgentItIsGuardedOnceAndKeepsItsOverloads() {
    Run run =
        new Jvm()
            .classPath(APP, WOVEN)
            .agent("include=acme.*#get,result=0")
            .run("app.Once")
            .succeeded();

    assertThat(run.out()).containsExactly(GUARDED);
    assertThat(run.tally()).containsExactly("called-synchronously get 1", "called-twice get 2");
  }

  @Test
  void weavingAgainChangesNothing() {
    Path again = Build.scratch("woven").resolve("acme.jar");

    assertThat(weave(WOVEN, again, "include=acme.*,mode=strict").err()).contains("woven before");
    assertThat(again).hasSameBinaryContentAs(WOVEN);
  }

  @Test
  void stubsLeaveItsOverloadsWorking() {
    Path stubs = Build.scratch("stubs").resolve("stubs.jar");
    InProcess.commandLine("stubs", WOVEN, "--include=acme.*", "-o", stubs).succeeded();

    assertThat(new Jvm().classPath(APP, stubs, Build.RUNTIME).run("app.Once").out())
        .containsExactly(GUARDED);
  }

  @Test
  void aMissingOrOlderRuntimeIsNamed() {
    Path older = Program.compile("other-runtime").classes();

    for (Jvm jvm : List.of(new Jvm(), new Jvm().classPath(older))) {
      assertThat(jvm.classPath(APP, WOVEN).run("app.Once").err())
          .contains("acme.Store was woven by Onceback, and needs dev.onceback:onceback-runtime");
    }
  }

  @Test
  void underASecurityManagerItRunsUnguarded() {
    assumeTrue(Jdk.oldest().isPresent(), "Java 24 has removed the security manager");
    Run run =
        jvm(WOVEN)
            .on(Jdk.oldest().orElseThrow())
            .flags("-Djava.security.manager")
            .run("app.Once", "callback");

    assertThat(run.succeeded().out()).containsExactly("[key now, again now]");
  }
}
