package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverloadsIT {
  private static final List<Path> LIBRARY =
      List.of(Program.compile("overloads/library").toJar("acme.jar"));
  private static final Program REFLECTIVE = Program.compile("overloads/reflective", LIBRARY);

  private static final String RULES =
      """
      include = acme.* : acme.Names#join : acme.Names#later
      rule.coded.include = acme.Names#fetch
      rule.coded.status = 0
      rule.coded.context = java.lang.Object
      rule.coded.result = 3
      rule.coded.exception = acme.Names.CodeException
      """;

  @OnEveryJdk
  void everyKindOfOverloadCompilesAgainstStubsAndRunsOnTheOriginal(Jdk jdk) throws IOException {
    Path rules = Files.writeString(Build.scratch("rules").resolve("acme.properties"), RULES);
    Program typed =
        Program.compileAgainstStubs(
            "overloads/typed", LIBRARY, LIBRARY, "--config", rules.toString());

    Run run = typed.jvm().on(jdk).agent("config=" + rules).run("app.Typed").succeeded();

    assertThat(run.out())
        .containsExactly(
            "interface: name1",
            "virtual: override",
            "static: pong 98.5",
            "clash: blocking 4 hand-written",
            "generic: [3]",
            "varargs: a+b",
            "void: true true",
            "attachment: 5",
            "throw: true",
            "outcome: checked true",
            "pair: 7 accept reported a failure without an exception.",
            "split: onFailure reported the status 404: missing true",
            "status: 3 acme.Names$CodeException: -101 at /path",
            "twice: first",
            "cancel: true",
            "unreceived: closed");
    assertThat(run.tally()).containsExactly("called-twice twice 100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mode=report                   | sizeFuture | CompletableFuture<Long> 4
          suffix=Async                  | sizeAsync  | CompletableFuture<Long> 4
          values=all                    | sizeFuture | CompletableFuture<List<Object>> [4, chars]
          values=1                      | sizeFuture | CompletableFuture<List<Object>> [4]
          values=size:unit              | sizeFuture | CompletableFuture<Map<String, Object>> {size=4, unit=chars}
          future=acme.Promise#from      | sizeFuture | Promise<Long> 4
          future=acme.Promise.Own       | sizeFuture | Promise$Own<Long> 4
          name=measure                  | measure    | CompletableFuture<Long> 4
          """)
  void optionsShapeTheOverload(String option, String name, String expected) {
    Run run =
        REFLECTIVE
            .jvm()
            .agent("include=acme.Names#size," + option)
            .run("app.Reflective", name)
            .succeeded();

    assertThat(run.out()).containsExactly(expected);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void overloadsOffAddsNoneAndDumpShowsTheRewrittenClass() {
    Run run =
        REFLECTIVE
            .jvm()
            .agent("include=acme.*,overloads=off,dump=classes")
            .run("app.Reflective", "sizeFuture");

    assertThat(run.err()).contains("NoSuchMethodException: acme.Names.sizeFuture");
    assertThat(run.folder().resolve("classes/acme/Names.class")).isNotEmptyFile();
  }
}
