package dev.onceback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds docs/runtime.md's examples as a named module, and runs them with nothing but java.base.
 */
@Timeout(60)
class ManualTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern PRINTS = Pattern.compile("// prints (.*)");

  /** The examples must also compile against stubs, in which a callback method is overloaded. */
  private static final String STUB =
      "public CompletableFuture<String> get(String key) { throw new AssertionError(); }";

  private static final String HEADER =
      """
      package manual;
      import dev.onceback.*;
      import java.io.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.function.*;
      """;

  private static final String MAIN =
      """
      public class Main {
        public static void main(String[] arguments) throws Exception {
          Store store = new Store();
          Callback<Object> print = (error, value) -> System.out.println(error != null ? error : value);
          {EXAMPLES}
        }
      }
      """;

  @Test
  void theExamplesPrintWhatTheySay(@TempDir Path folder) throws Exception {
    List<String> blocks = firstGroups(EXAMPLE, Files.readString(Path.of("../docs/runtime.md")));
    String examples = String.join("}\n{", blocks.subList(1, blocks.size()));
    Path library = Jdk.locationOf(Futures.class);
    Path classes = folder.resolve("classes");
    Jdk.compile(
        "-Xlint:all,-missing-explicit-ctor",
        "-Werror",
        "-proc:none",
        "--module-path",
        library.toString(),
        "-d",
        classes.toString(),
        write(
            folder,
            "module-info.java",
            "module manual { requires transitive dev.onceback; exports manual; }"),
        write(folder, "Store.java", HEADER + blocks.get(0).replaceFirst("}\\s*$", STUB + "}")),
        write(folder, "Main.java", HEADER + MAIN.replace("EXAMPLES", examples)));

    Process process =
        new ProcessBuilder(
                Jdk.JAVA,
                "--limit-modules",
                "manual",
                "--module-path",
                library + File.pathSeparator + classes,
                "--module",
                "manual/manual.Main")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .isNotEmpty()
        .containsExactlyElementsOf(firstGroups(PRINTS, examples));
    assertThat(process.waitFor()).isZero();
  }

  private static List<String> firstGroups(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String write(Path folder, String name, String source) throws IOException {
    return Files.writeString(folder.resolve(name), source).toString();
  }
}
