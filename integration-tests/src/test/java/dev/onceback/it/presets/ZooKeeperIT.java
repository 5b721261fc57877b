package dev.onceback.it.presets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZooKeeperIT {
  private static final String OLDEST = "3.9.3";
  private static final String NEWEST = "3.10.0";

  private static final String CALLBACKS =
      """
      create /a: OK /a
      create /a/b: OK /a/b
      setData /a: OK 1
      getData /a: OK one
      exists /none: NONODE null
      sync /a: OK -
      deleteRecursive /a/b: OK -
      deleteRecursive /a: OK -
      on [main-EventThread]
      saw /zookeeper
      saw /zookeeper/config
      saw /zookeeper/quota
      """;

  private static final String GAINED =
      """
      -8, inside multi: false
      create: /n
      createWithStat: [name=/n/e, stat=version 0]
      with a TTL: [name=/t, stat=version 0]
      setData: version 1
      getData: [data=one, stat=version 1]
      getConfig: [data, stat]
      getACL: [acl, stat]
      setACL: version 1
      getChildren: [e]
      getChildrenWithStat: [children=[e], stat=version 1]
      getAllChildrenNumber: 1
      getEphemerals: [/n/e]
      exists: version 1
      exists not: null
      sync: null
      addWatch: null
      multi: 1
      commit: 1
      read-only multi: [GetDataResult, error -101, GetChildrenResult], as the blocking one: true
      a failed write: NoNodeException, rolled back: true
      NoNodeException /none
      NodeExistsException /n
      BadVersionException /n
      NotEmptyException /n
      NoWatcherException /n
      BadVersionException null
      BadArgumentsException null
      ReconfigDisabledException /zookeeper/config
      IllegalArgumentException
      SessionExpiredException null
      """;

  private static final Path CLASSES =
      Program.compileAgainstStubs(
              "presets/zookeeper",
              jars(OLDEST),
              jars(OLDEST).subList(0, 1),
              "--preset",
              "zookeeper")
          .classes();

  /** With what the server needs, and without the logger, which would print to standard output. */
  private static List<Path> jars(String version) {
    return Libraries.of(
            "org.apache.zookeeper:zookeeper:" + version,
            "io.dropwizard.metrics:metrics-core:4.1.12.1",
            "org.xerial.snappy:snappy-java:1.1.10.5")
        .stream()
        .filter(jar -> !jar.getFileName().toString().startsWith("logback"))
        .toList();
  }

  private static Jvm jvm(String version) {
    return new Program(CLASSES, jars(version)).jvm();
  }

  private static Run play(Jvm jvm, String... scenes) {
    return jvm.run("app.Znodes", scenes).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {OLDEST, NEWEST})
  void keepsTheEventThreadAndAddsFuturesWithEveryValue(String version) {
    Run alone = play(jvm(version), "callbacks", "badPath");
    Run run =
        play(jvm(version).agent("preset=zookeeper,trace=all"), "callbacks", "badPath", "overloads");

    assertThat(alone.out())
        .containsExactlyElementsOf((CALLBACKS + "-8, inside multi: true").lines().toList());
    assertThat(run.out()).containsExactlyElementsOf((CALLBACKS + GAINED).lines().toList());
    assertThat(run.tally()).containsExactly("called-synchronously multi 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "first | one | []",
        "all | [one, version 0] | [[]]",
        "a:b | [a=one, b=version 0] | [a=[], b=null]"
      })
  void theUsersValuesBeatThePresets(String values, String data, String children) {
    assertThat(play(jvm(NEWEST).agent("preset=zookeeper,values=" + values), "values").out())
        .containsExactly("getData: " + data, "getChildren: " + children);
  }

  @Test
  void aTimeoutArrivesAsACodeWithThePathAndContext() {
    Run run = play(jvm(NEWEST).agent("preset=zookeeper,timeout=100ms"), "timeouts");

    assertThat(run.out())
        .containsExactly(
            "context /slow: OPERATIONTIMEOUT null",
            "java.util.concurrent.TimeoutException",
            "/zookeeper/config, children -1");
    assertThat(run.tally())
        .containsExactly(
            "never-called exists 1",
            "never-called getAllChildrenNumber 1",
            "never-called getConfig 1",
            "never-called getData 1");
  }

  @Test
  void aTimeoutDoesNotMakeCuratorCreateANodeAgain() {
    List<Path> jars = new ArrayList<>(jars(NEWEST));
    Libraries.of("org.apache.curator:curator-framework:5.7.1").stream()
        .filter(jar -> jar.getFileName().toString().startsWith("curator"))
        .forEach(jars::add);
    jars.addAll(Libraries.of("com.google.guava:guava:33.4.8-jre"));

    Run run =
        Program.compile("presets/curator", jars)
            .jvm()
            .agent("preset=zookeeper,timeout=100ms")
            .run("app.SlowCreate")
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "a later call: OPERATIONTIMEOUT", "create: OK", "[order0000000000, zookeeper]");
    assertThat(run.tally()).containsExactly("never-called exists 1");
  }
}
