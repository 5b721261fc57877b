package dev.onceback.it.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar sits on its users' class paths, where nothing of it may clash with theirs. */
class AgentJarIT {
  private static final Map<String, byte[]> FILES = Jars.read(Build.AGENT);
  private static final Pattern UNRELOCATED =
      Pattern.compile("net/bytebuddy/|(?<!github\\.)com/google/gson/|(?<!shaded/)picocli/");

  @Test
  void everythingButTheManifestAndTheNoticesIsInOurPackage() {
    assertThat(FILES.keySet())
        .filteredOn(path -> !path.startsWith("dev/onceback/"))
        .containsExactlyInAnyOrder(
            Jars.MANIFEST, "META-INF/LICENSE", "META-INF/NOTICE", "META-INF/licenses/ASM");
  }

  @Test
  void noClassRefersToALibraryByItsOwnName() {
    assertThat(FILES.keySet())
        .filteredOn(path -> path.endsWith(".class"))
        .isNotEmpty()
        .noneMatch(path -> UNRELOCATED.matcher(liveText(FILES.get(path))).find());
  }

  @Test
  void noClassMentionsUnsafe() {
    assertThat(FILES.keySet())
        .filteredOn(path -> path.endsWith(".class"))
        .filteredOn(
            path -> Pattern.compile("misc.Unsafe").matcher(liveText(FILES.get(path))).find())
        .isEmpty();
  }

  /** Without the constant pool entries that nothing uses, which javac leaves for inlined values. */
  private static String liveText(byte[] classFile) {
    ClassWriter copy = new ClassWriter(0);
    new ClassReader(classFile).accept(copy, 0);
    return new String(copy.toByteArray(), ISO_8859_1);
  }

  @Test
  void eachBundledLibraryHasItsNotice() throws IOException {
    String shaded = "dev/onceback/agent/shaded/";
    assertThat(
            FILES.keySet().stream()
                .filter(path -> path.startsWith(shaded))
                .map(path -> path.substring(shaded.length(), path.indexOf('/', shaded.length())))
                .distinct())
        .containsExactlyInAnyOrder("bytebuddy", "picocli", "gson");
    assertThat(Jars.text(Build.AGENT, "META-INF/NOTICE"))
        .contains(
            "Byte Buddy", "Rafael Winterhalter", "ASM", "picocli", "Remko Popma", "Gson", "Google");
    assertThat(Jars.text(Build.AGENT, "META-INF/licenses/ASM"))
        .contains("INRIA", "Redistributions in binary form");
    assertThat(FILES.get("META-INF/LICENSE"))
        .isEqualTo(Files.readAllBytes(Build.ROOT.resolve("LICENSE")));
  }

  @Test
  void theManifestNamesTheEntryPointsAndNoOtherFile() {
    assertThat(Jars.text(Build.AGENT, Jars.MANIFEST))
        .contains(
            "Main-Class: dev.onceback.agent.cli.Main",
            "Premain-Class: dev.onceback.agent.Agent",
            "Agent-Class: dev.onceback.agent.Agent",
            "Can-Retransform-Classes: true")
        .doesNotContain("Class-Path", "Multi-Release");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "scan",
        "stubs",
        "add-checks",
        "embed",
        "weave",
        "report",
        "attach",
        "detach"
      })
  void eachCommandIsListedAndHasHelpWithExamples(String command) {
    assertThat(Command.run("--help").succeeded().out()).containsPattern("(?m)^  " + command + " ");
    assertThat(Command.run(command, "--help").succeeded().out())
        .containsSubsequence(
            "Usage: onceback " + command, "Examples:", "onceback-agent.jar " + command);
    assertThat(Command.run(command).status()).isEqualTo(2);
  }

  @Test
  void aloneAndUnderAnotherNameItDoesEveryCommand() throws IOException {
    Path jar = Files.copy(Build.AGENT, Jars.fresh("my tool.jar"));
    String library = Jars.LIBRARY.toString();
    String report = Jars.fresh("run.json").toString();

    assertThat(run(jar, "--version"))
        .singleElement()
        .asString()
        .matches("onceback \\d+\\.\\d+\\.\\d+\\S*");
    assertThat(run(jar, "scan", library, "--json"))
        .anyMatch(line -> line.contains("acme.Store#get"));
    assertThat(run(jar, "stubs", library, "-o", "s.jar")).contains("Wrote s.jar with 3 overloads.");
    try (Service service = new Service(Service.jvm(Jdk.CURRENT))) {
      run(jar, "attach", service.pid(), "include=acme.*,report=" + report);
      assertThat(service.call("early")).isEqualTo("1");
      run(jar, "detach", service.pid());
      assertThat(service.call("early")).isEqualTo("2");
    }
    assertThat(run(jar, "report", report, "--html", "r.html"))
        .anyMatch(line -> line.contains("acme.Early#get"));
    assertThat(jar.getParent()).isDirectoryNotContaining(file -> !file.equals(jar));
  }

  private static List<String> run(Path jar, String... arguments) {
    Run run = new Jvm().flags("-jar").run(jar.toString(), arguments);
    assertThat(run.succeeded().err().lines())
        .allMatch(line -> line.startsWith("onceback: Missing"));
    return run.out();
  }
}
