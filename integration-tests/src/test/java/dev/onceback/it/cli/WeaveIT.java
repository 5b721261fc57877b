package dev.onceback.it.cli;

import static dev.onceback.it.cli.Jars.LIBRARY;
import static dev.onceback.it.cli.Jars.MANIFEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.ModuleVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;

/** The files that {@code weave} writes. */
class WeaveIT {
  private static final String OPTIONS = "include=acme.*";
  private static final String STORE = "acme/impl/MemoryStore";

  private final Path output = Jars.fresh("woven.jar");

  private Command weave(Path input) {
    return Command.run("weave", input, OPTIONS, "-cp", Jars.DEPENDENCY, "-o", output);
  }

  @Test
  void anotherJvmInAnotherPlaceWritesTheSameBytes() throws IOException {
    byte[] input = Files.readAllBytes(LIBRARY);
    weave(LIBRARY).succeeded();
    Jvm jvm = new Jvm().flags("-Duser.timezone=Pacific/Kiritimati", "-Duser.language=tr", "-jar");
    Files.copy(LIBRARY, jvm.folder().resolve("in.jar"));
    jvm.run(
            Build.AGENT.toString(),
            "weave",
            "in.jar",
            OPTIONS,
            "-cp",
            Jars.DEPENDENCY.toString(),
            "-o",
            "out.jar")
        .succeeded();

    assertThat(jvm.folder().resolve("out.jar")).hasSameBinaryContentAs(output);
    assertThat(LIBRARY).hasBinaryContent(input);
  }

  @Test
  void severalInputsGoIntoAFolderUnderTheirOwnNames() {
    Path classes = Jars.unpack(LIBRARY);
    Path folder = Jars.fresh("woven");
    for (int run = 0; run < 2; run++) {
      Command.run("weave", classes, Jars.DEPENDENCY, OPTIONS, "-o", folder).succeeded();
    }

    assertThat(folder.resolve(classes.getFileName()).resolve(STORE + "$$OncebackSites.class"))
        .exists();
    assertThat(folder.resolve("wire.jar")).hasSameBinaryContentAs(Jars.DEPENDENCY);
  }

  @Test
  void eachVersionOfAClassIsWoven() throws IOException {
    weave(Jars.multiRelease()).succeeded();

    assertThat(Jars.text(output, MANIFEST)).contains("Multi-Release: true");
    for (String type :
        List.of(STORE, "META-INF/versions/11/" + STORE, "META-INF/versions/17/acme/Remote")) {
      assertThat(Jars.text(output, type + ".class")).contains("dev/onceback/internal/link/Link");
      assertThat(Jars.read(output)).containsKey(type + "$$OncebackSites.class");
    }
  }

  @Test
  void aSignatureIsRemovedAndThatIsSaid() throws IOException {
    Map<String, byte[]> files = Jars.read(LIBRARY);
    files.put(
        MANIFEST,
        Jars.bytes(
            "Manifest-Version: 1.0\nVendor: Acme\n\nName: "
                + STORE
                + ".class\nSHA-256-Digest: AAAA\n"));
    files.put("META-INF/ACME.SF", Jars.bytes("Signature-Version: 1.0\n"));
    files.put("META-INF/ACME.EC", Jars.bytes("a signature"));

    assertThat(weave(Jars.write("signed.jar", files)).succeeded().err())
        .contains("is signed", "sign it again");
    assertThat(Jars.read(output)).doesNotContainKeys("META-INF/ACME.SF", "META-INF/ACME.EC");
    assertThat(Jars.text(output, MANIFEST)).contains("Vendor: Acme").doesNotContain("Digest");
  }

  @Test
  void aModuleRequiresTheRuntimeAndRunsOnTheModulePath() throws IOException {
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor module = descriptor.visitModule("acme", 0, null);
    module.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    module.visitExport("acme", 0);
    Map<String, byte[]> files = Jars.read(Program.compile("weave/library").toJar("acme.jar"));
    files.put("module-info.class", descriptor.toByteArray());
    weave(Jars.write("modular.jar", files)).succeeded();

    Run run =
        new Jvm()
            .classPath(Program.compile("weave/app", List.of(output)).classes())
            .flags(
                "--module-path=" + Build.join(List.of(output, Build.RUNTIME)), "--add-modules=acme")
            .run("app.Once");

    assertThat(run.succeeded().out()).containsExactly("[key later], future");
  }

  @Test
  void nothingOfTheUsersIsReplaced() throws IOException {
    Path classes = Jars.unpack(LIBRARY);
    Path occupied = Jars.unpack(Jars.DEPENDENCY);

    assertThat(Command.run("weave", LIBRARY, OPTIONS, "-o", LIBRARY).refusal())
        .contains("it is the input");
    assertThat(Command.run("weave", classes, OPTIONS, "-o", classes.resolve("out")).refusal())
        .contains("is inside the input");
    assertThat(Command.run("weave", classes, OPTIONS, "-o", occupied).refusal())
        .contains("holds files that weave did not write");
    assertThat(weave(Jars.springBoot()).refusal()).contains("Spring Boot jar");
  }

  @Test
  void aFailureLeavesTheEarlierOutput() throws IOException {
    Map<String, byte[]> files = Jars.read(LIBRARY);
    files.put("module-info.class", Jars.bytes("no class file"));
    Files.writeString(output, "earlier");

    assertThat(weave(Jars.write("damaged.jar", files)).refusal())
        .contains("module-info.class is damaged");
    assertThat(Command.run("weave", LIBRARY, "include=acme.*,mode=stict", "-o", output).refusal())
        .contains("mode=stict");
    assertThat(Command.run("weave", LIBRARY, "-o", output).refusal()).contains("choose no class");
    assertThat(output).hasContent("earlier");
    assertThat(output.getParent().toFile().list()).containsExactly("woven.jar");
  }
}
