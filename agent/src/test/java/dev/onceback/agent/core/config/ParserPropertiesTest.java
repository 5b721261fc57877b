package dev.onceback.agent.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.onceback.internal.description.ClassPattern;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Whatever the parsers are given, they answer or refuse, and in polynomial time. */
class ParserPropertiesTest {
  private static final String SEED = "20261220";

  /** Pieces of real options, and the characters that mean something to a parser. */
  private static final List<String> PIECES =
      List.of(
          ("a|B|com.acme|.|/|$|*|+|#|:|::|,|;|=|\"|'|“|\\|\\\\|\\u00|\\u0041|\\\n|\n|\r| |\t|!|-|0|1"
                  + "|99999999999|ms|s|off|on|all|auto|first|this|return|report|kafka|class|rule."
                  + "|İ|٣|😀|\0|\ufeff|\ufffd|\u00a0")
              .split("\\|", -1));

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.of(PIECES).list().ofMaxSize(5).map(pieces -> String.join("", pieces));
  }

  /** Never {@code config}, which would read whatever file the value happened to name. */
  @Provide
  Arbitrary<List<Map.Entry<String, String>>> options() {
    Arbitrary<String> words = Arbitraries.of(Key.words()).filter(word -> !word.equals("config"));
    Arbitrary<String> keys =
        Arbitraries.oneOf(words, words, words, words.map(word -> "rule.a." + word), values());
    return Combinators.combine(keys, values()).as(Map::entry).list().ofMinSize(1).ofMaxSize(2);
  }

  private static String join(List<Map.Entry<String, String>> options, String separator) {
    return options.stream().map(Object::toString).collect(Collectors.joining(separator));
  }

  private static void answersOrRefuses(String origin, ThrowingCallable reading) {
    Throwable thrown = catchThrowable(reading);
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(ConfigException.class).hasMessageContaining(origin);
    }
  }

  @Property(seed = SEED, tries = 5000)
  void anyOptionsInAnySourceAreReadOrRefusedByOrigin(
      @ForAll("options") List<Map.Entry<String, String>> options) {
    Properties properties = new Properties();
    options.forEach(option -> properties.put("onceback." + option.getKey(), option.getValue()));
    Map<String, String> environment =
        Map.of("ONCEBACK_" + options.get(0).getKey(), options.get(0).getValue());
    answersOrRefuses("the agent's arguments", () -> Options.ofArguments(join(options, ",")));
    answersOrRefuses("app.properties", () -> Options.ofFile(join(options, "\n")));
    answersOrRefuses("system property", () -> Configuration.load("", properties, Map.of()));
    answersOrRefuses("ONCEBACK_", () -> Configuration.load("", new Properties(), environment));
  }

  @Property(seed = SEED)
  void anyBytesAreReadOrRefused(@ForAll @Size(max = 40) byte[] bytes) {
    answersOrRefuses("app.properties", () -> Options.ofFile(bytes));
  }

  @Property(seed = SEED)
  void aFileThatIsCutShortIsReadOrRefused(@ForAll("options") List<Map.Entry<String, String>> all) {
    byte[] bytes = join(all, "\r\n").getBytes(StandardCharsets.UTF_16);
    answersOrRefuses(
        "app.properties", () -> Options.ofFile(Arrays.copyOf(bytes, bytes.length - 1)));
  }

  @Property(seed = SEED, tries = 3000)
  void anyPatternIsReadOrRefused(@ForAll("values") String text) {
    answersOrRefuses("a test", () -> Options.pattern(text).matchesName(text));
  }

  @Provide
  Arbitrary<String> globs() {
    Arbitrary<String> part = Arbitraries.strings().withChars("ab**$").ofMinLength(1).ofMaxLength(3);
    return part.list().ofMinSize(1).ofMaxSize(3).map(parts -> String.join(".", parts));
  }

  @Provide
  Arbitrary<List<String>> names() {
    return Arbitraries.strings().withChars("ab/$.").ofMaxLength(8).list().ofSize(30);
  }

  @Property(seed = SEED)
  void aGlobAgreesWithARegularExpression(
      @ForAll("globs") String glob, @ForAll("names") List<String> names) {
    ClassPattern pattern = Options.pattern(glob);
    String reference = glob.replace("$", "\\$").replace(".", "[./$]").replace("*", ".*");
    for (String name : names) {
      assertThat(pattern.matchesName(name)).as(name).isEqualTo(name.matches(reference));
      assertThat(pattern.matchesName(glob.replace("*", name))).as("with * as " + name).isTrue();
    }
  }

  /** A backtracking matcher would try over 10^400 ways. The limit only ends that hang. */
  @Example
  void aPathologicalPatternEnds() {
    String glob = "*a".repeat(500) + "*b";
    ClassPattern pattern = Options.pattern(glob + "#" + glob);
    String name = "a".repeat(5000);
    assertTimeoutPreemptively(
        Duration.ofMinutes(2),
        () -> {
          assertThat(pattern.matchesName(name)).isFalse();
          assertThat(pattern.matchesMethod(name)).isFalse();
          assertThat(pattern.matchesName(name + "b")).isTrue();
        });
  }
}
