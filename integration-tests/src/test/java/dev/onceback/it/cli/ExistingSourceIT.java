package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Kotlin;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Source that was written for a library, and is then compiled against its stubs. */
class ExistingSourceIT {
  private static final Path JAVA_LIBRARY =
      Program.compile("cli/existing/java", List.of(Build.RUNTIME)).toJar("disk.jar");
  private static final String LIBRARIES = "jstore.*:kstore.*";

  @Test
  void kotlinStillCallsItsOwnFunctionsAndFindsAnOverloadThatHasNoRival() {
    Path kotlinLibrary = Kotlin.compile("cli/existing/kotlin");
    Path stubs = Jars.fresh("stubs.jar");
    Command stubbing =
        Command.run(
            "stubs",
            JAVA_LIBRARY,
            kotlinLibrary,
            "-cp",
            Build.join(List.of(Kotlin.STDLIB, Build.RUNTIME)),
            "--include",
            LIBRARIES,
            "-o",
            stubs);
    assertThat(stubbing.succeeded().out()).contains("with 12 overloads");
    assertThat(stubbing.err()).as("no overload has another name in Kotlin").doesNotContain("taken");

    Run run =
        new Jvm()
            .classPath(
                Kotlin.compile("cli/existing/program", stubs),
                JAVA_LIBRARY,
                kotlinLibrary,
                Kotlin.STDLIB,
                Build.RUNTIME)
            .agent("include=" + LIBRARIES)
            .run("existing.ExistingKt");

    assertThat(run.succeeded().out())
        .containsExactly(
            "Java class: disk full",
            "Java subclass: disk full",
            "Kotlin class: disk full",
            "Kotlin subclass: disk full",
            "operator: own",
            "Java interface: own",
            "Kotlin interface: own",
            "implicit receiver: own",
            "reference: own",
            "companion: own",
            "imported extension: own",
            "imported function: own",
            "no rival: found found");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Object size = dev.onceback.Futures.promisify(new jstore.Disk()::size);",
        "class Own extends jstore.Disk { public void put(String key) {} }"
      })
  void javaThatAnOverloadBreaksIsMendedByASuffix(String member) throws IOException {
    assertThat(errors(member, JAVA_LIBRARY)).isEmpty();
    assertThat(errors(member, stubs())).contains("error:");
    assertThat(errors(member, stubs("--suffix", "Future"))).isEmpty();
  }

  @Test
  void aMethodReferenceWithADeclaredTypeNeedsNoSuffix() throws IOException {
    assertThat(errors("dev.onceback.Task1<String, Long> size = new jstore.Disk()::size;", stubs()))
        .isEmpty();
  }

  private static Path stubs(String... flags) {
    return Program.stubs(List.of(Build.RUNTIME), List.of(JAVA_LIBRARY), flags);
  }

  private static String errors(String member, Path library) throws IOException {
    Path source = Files.writeString(Jars.fresh("User.java"), "class User { " + member + " }");
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            out,
            out,
            "-proc:none",
            "-cp",
            Build.join(List.of(library, Build.RUNTIME)),
            source.toString());
    return text.toString();
  }
}
