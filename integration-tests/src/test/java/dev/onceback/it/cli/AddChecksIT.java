package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Code that calls an overload says what is missing when it runs without the agent. */
class AddChecksIT {
  private static final String OPTIONS = "include=acme.*";
  private static final Path LIBRARY = Program.compile("ship/library").toJar("acme.jar");
  private static final Path STUBS = Jars.fresh("stubs.jar");
  private static final Program UNCHECKED;
  private static final Program CHECKED;

  static {
    Command.run("stubs", LIBRARY, "-o", STUBS).succeeded();
    UNCHECKED =
        new Program(Program.compile("ship/callers", List.of(STUBS)).classes(), List.of(LIBRARY));
    CHECKED = checkedCopy();
  }

  private static Program checkedCopy() {
    Path classes = Jars.unpack(UNCHECKED.toJar("callers.jar"));
    assertThat(addChecks(classes, OPTIONS).out()).startsWith("Changed 4 class files.");
    return new Program(classes, List.of(LIBRARY));
  }

  private static Command addChecks(Path classes, String options) {
    return Command.run("add-checks", classes, options, "-cp", STUBS).succeeded();
  }

  private static Map<String, byte[]> filesOf(Program program) {
    return Jars.read(program.toJar("callers.jar"));
  }

  @OnEveryJdk
  void everyUseOfAnOverloadNamesTheFlagAndEmbed(Jdk jdk) {
    List<String> lines = CHECKED.jvm().on(jdk).run("app.Callers").succeeded().out();

    assertThat(lines.subList(1, lines.size()))
        .hasSize(8)
        .allSatisfy(line ->
            assertThat(line).contains("-javaagent:onceback-agent.jar=" + OPTIONS, "embed APP.jar"));
    assertThat(lines.get(3)).startsWith("acme.Store#count(long) is an overload");
  }

  @OnEveryJdk
  void withTheAgentNothingChangesNotEvenASerialVersion(Jdk jdk) {
    String serialVersion = UNCHECKED.jvm().on(jdk).run("app.Callers").succeeded().out().get(0);

    assertThat(CHECKED.jvm().on(jdk).agent(OPTIONS).run("app.Callers").succeeded().out())
        .containsExactly(
            serialVersion,
            "value of class",
            "value of source",
            "7",
            "value of heir",
            "value of super",
            "value of interface",
            "value of constructor",
            "value of reference");
  }

  @Test
  void aClassThatUsesNoOverloadKeepsItsBytes() {
    assertThat(filesOf(CHECKED).get("app/Bystander.class"))
        .isNotEmpty()
        .isEqualTo(filesOf(UNCHECKED).get("app/Bystander.class"));
  }

  @Test
  void aSecondRunChangesOnlyTheOptionsThatAreQuoted() {
    Program program = checkedCopy();

    assertThat(addChecks(program.classes(), OPTIONS).out()).startsWith("Changed 0 class files.");
    addChecks(program.classes(), "library=acme.*");

    assertThat(program.jvm().run("app.Callers").succeeded().out().get(1))
        .contains("library=acme.*")
        .doesNotContain(OPTIONS);
  }

  @Test
  void aDamagedClassIsNamedAndLeftAlone() throws IOException {
    Path classes = checkedCopy().classes();
    Path damaged = Files.writeString(classes.resolve("app/Damaged.class"), "no class");

    assertThat(addChecks(classes, OPTIONS).err()).contains("app/Damaged.class is damaged");
    assertThat(damaged).hasContent("no class");
  }

  @Test
  void aJarIsRefused() {
    assertThat(Command.run("add-checks", LIBRARY, OPTIONS, "-cp", STUBS).refusal())
        .endsWith("acme.jar: it is not a class folder.");
  }
}
