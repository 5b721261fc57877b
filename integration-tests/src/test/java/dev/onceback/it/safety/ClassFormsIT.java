package dev.onceback.it.safety;

import static dev.onceback.it.safety.Acme.IN_FORCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Kotlin;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever compilers and their failures put into class files. */
class ClassFormsIT {
  /** A JDK's class file version is its own plus this. */
  private static final int VERSION_OFFSET = 44;

  private static final Program FORMS = Acme.with("hosts/forms");
  private static final Program LEGACY = Acme.with("hosts/legacy");
  private static final Program LOADERS = Program.compile("hosts/loaders");

  @OnEveryJdk
  void everyFormOfClassIsGuardedAndKeepsItsSerialVersion(Jdk jdk) {
    List<String> without = FORMS.jvm().on(jdk).run("forms.Forms").succeeded().out();

    Run run =
        FORMS
            .jvm()
            .on(jdk)
            .agent("include=forms.*:forms.Forms.Source+")
            .run("forms.Forms")
            .succeeded();

    assertThat(run.out().subList(0, 8))
        .allMatch(line -> line.contains("serialVersionUID = "))
        .isEqualTo(without.subList(0, 8));
    assertThat(run.out().subList(8, run.out().size()))
        .containsExactly(
            "bridge: " + IN_FORCE,
            "record: " + IN_FORCE,
            "enum: " + IN_FORCE,
            "sealed: " + IN_FORCE,
            "crowded: " + IN_FORCE,
            "mistaken: guarded plain",
            "variable: guarded plain",
            "sealed callback: guarded plain",
            "delegating proxy: " + IN_FORCE,
            "implementing proxy: " + IN_FORCE,
            "proxy as callback: " + IN_FORCE);
    assertThat(Acme.warnings(run))
        .satisfiesExactlyInAnyOrder(
            line -> assertThat(line).contains("Mistaken gets no overloads", "serialVersionUID"),
            line -> assertThat(line).contains("Variable gets no overloads", "serialVersionUID"));
  }

  @OnEveryJdk
  void everyClassFileVersionFromJava5IsGuarded(Jdk jdk) throws IOException {
    List<String> scenes = new ArrayList<>();
    for (int version = Opcodes.V1_5; version <= jdk.version() + VERSION_OFFSET; version++) {
      Archive old = new Archive().folder("", LEGACY.classes());
      for (String name : List.of("old/Service.class", "old/Listener.class", "old/Server.class")) {
        byte[] modern = Files.readAllBytes(LEGACY.classes().resolve(name));
        old.file(name, OldClasses.inVersion(modern, version));
      }
      scenes.add("isolated,trial.Versions," + old.save("old.jar") + "," + Acme.JAR);
    }

    Run run =
        LOADERS
            .jvm()
            .on(jdk)
            .agent("include=old.*")
            .run("host.Loaders", scenes.toArray(String[]::new));

    assertThat(Acme.output(run)).hasSameSizeAs(scenes).containsOnly("isolated: " + IN_FORCE);
  }

  @OnEveryJdk
  void aClassThatCannotBeRewrittenLoadsOrFailsAsItWouldHave(Jdk jdk) {
    byte[] cut = OldClasses.withLongMethod("Cut", 65_000);
    byte[] noMagic = OldClasses.withLongMethod("NoMagic", 65_000);
    noMagic[0] = 0;
    Path odd =
        new Archive()
            .file("old/Jsr49.class", OldClasses.withSubroutine("Jsr49", Opcodes.V1_5))
            .file("old/Jsr50.class", OldClasses.withSubroutine("Jsr50", Opcodes.V1_6))
            .file("old/Long.class", OldClasses.withLongMethod("Long", 100))
            .file("old/TooLong.class", OldClasses.withLongMethod("TooLong", 0))
            .file("old/TooOld.class", OldClasses.withSubroutine("TooOld", Opcodes.V1_4))
            .file("old/TooNew.class", OldClasses.withSubroutine("TooNew", 200))
            .file("old/Cut.class", Arrays.copyOf(cut, 100))
            .file("old/NoMagic.class", noMagic)
            .save("odd.jar");

    Run run =
        LEGACY
            .jvm()
            .on(jdk)
            .classPath(odd)
            .agent("include=old.*")
            .run("trial.Attempts", "Jsr49 Jsr50 Long TooLong TooOld TooNew Cut NoMagic".split(" "))
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "Jsr49: " + IN_FORCE,
            "Jsr50: " + IN_FORCE,
            "Long: " + IN_FORCE,
            "TooLong: unguarded overloaded", // The overload is the interface's.
            "TooOld: unguarded overloaded",
            "TooNew: UnsupportedClassVersionError",
            "Cut: ClassFormatError",
            "NoMagic: ClassFormatError");
    assertThat(Acme.warnings(run))
        .allMatch(line -> line.contains("cannot be rewritten, so it loads unchanged"))
        .satisfiesExactly(
            line -> assertThat(line).contains("old.TooLong", "fetch", "too large"),
            line -> assertThat(line).contains("old.TooOld", "older than Java 5"),
            line -> assertThat(line).contains("old.TooNew", "version 200"),
            line -> assertThat(line).contains("old.Cut", "damaged"),
            line -> assertThat(line).contains("old.NoMagic", "damaged"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"old.*", "old.Odd*"})
  void aClassWithMalformedSignaturesIsGuardedAndGainsItsOverload(String pattern) {
    Path odd =
        new Archive()
            .file("old/Odd1.class", OldClasses.withSignatures("Odd1", "<T:", "(Ljava/lang/String"))
            .file(
                "old/Odd2.class",
                OldClasses.withSignatures(
                    "Odd2", "Lgone/Base<TK;>;Lold/Service;", "(TK;Lold/Listener<TV;>;)V"))
            .file(
                "old/Odd3.class",
                OldClasses.withSignatures("Odd3", "Ljava/lang/Object;", "<A:TB;>(I)V"))
            .save("odd.jar");
    Run run =
        LEGACY
            .jvm()
            .classPath(odd)
            .agent("include=" + pattern)
            .run("trial.Attempts", "Odd1", "Odd2", "Odd3");

    assertThat(Acme.output(run))
        .containsExactly("Odd1: " + IN_FORCE, "Odd2: " + IN_FORCE, "Odd3: " + IN_FORCE);
  }

  @Test
  void kotlinCallbackMethodsAreGuarded() {
    Path classes = Kotlin.compile("hosts/kotlin", Acme.JAR);

    Run run =
        Acme.jvm(Jdk.CURRENT)
            .classPath(classes, Kotlin.STDLIB, Acme.JAR)
            .agent("include=kitchen.*:kitchen.Kitchen#fry")
            .run("kitchen.KitchenKt");

    assertThat(Acme.output(run))
        .containsExactly(
            "default argument: " + IN_FORCE,
            "JvmOverloads: " + IN_FORCE,
            "interface body: " + IN_FORCE,
            "companion: " + IN_FORCE,
            "spaced name: " + IN_FORCE,
            "function type: " + IN_FORCE,
            "function reference: " + IN_FORCE,
            "suspend: guarded plain");
  }

  @Test
  void aLibraryWrittenInKotlinIsGuarded() {
    Run run =
        Acme.with("hosts/okhttp", "com.squareup.okhttp3:okhttp:4.12.0")
            .jvm()
            .agent("include=okhttp3.*")
            .run("host.Fetch");

    assertThat(Acme.output(run)).containsExactly("204", "guarded");
    assertThat(run.tally()).containsExactly("called-synchronously enqueue 2");
  }
}
