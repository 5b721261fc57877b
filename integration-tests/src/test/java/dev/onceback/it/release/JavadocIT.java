package dev.onceback.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A name with a page looks like a promise, so only the promises have pages. */
@DisabledIfSystemProperty(named = "maven.javadoc.skip", matches = "true")
class JavadocIT {
  /** That of a top-level type. */
  private static final Pattern PAGE = Pattern.compile("(?!.*/class-use/).*/([A-Z]\\w*)\\.html");

  @ParameterizedTest
  @CsvSource({
    "agent, Main",
    "junit, AllowFinding ExpectFinding FindingKind OncebackExtension",
    "runtime, CallFailedException Callback Callbacks Facade Futures Loop Outcome ProcessExitException"
        + " Task Task1 Task2 Task3 Task4 Task5 Values"
  })
  void eachPromisedTypeHasAPageWithAnExampleAndNoOtherHasOne(String module, String promised)
      throws IOException {
    Map<String, String> pages = new TreeMap<>();
    String jar = module + "/target/onceback-" + module + "-javadoc.jar";
    try (ZipFile zip = new ZipFile(Build.ROOT.resolve(jar).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Matcher page = PAGE.matcher(entry.getName());
        if (page.matches() && !entry.getName().startsWith("legal/")) {
          pages.put(page.group(1), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }

    assertThat(pages).containsOnlyKeys(promised.split(" "));
    pages.forEach((name, html) ->
        assertThat(html.substring(0, html.indexOf("<section class=\"summary\">")))
            .as("the description of %s", name)
            .contains("<pre>")
            .doesNotContain("dev.onceback.internal"));
  }
}
