package dev.onceback.agent.core.config;

import static dev.onceback.agent.core.config.Options.includes;
import static dev.onceback.agent.core.config.Options.ofArguments;
import static dev.onceback.agent.core.config.Options.ofFile;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.onceback.internal.description.ClassPattern;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configuration as people save and type it. */
class SavedFileTest {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String BOM = "\ufeff";
  private static final String NO_BREAK_SPACE = "\u00a0";

  private static final String CLEAN =
      """
      include=com.acme.*:org.shop.Cart+#add*
      # Größe
      mode=report
      preset=okhttp
      rule.db.include=com.db.Pool
      rule.db.timeout=30s
      report=out/findings.json
      """;

  private static Named<byte[]> typed(String name, String text) {
    return named(name, text.getBytes(UTF_8));
  }

  static Stream<Named<byte[]>> variants() throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(CLEAN));
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    properties.store(stored, "by a program");
    return Stream.of(
        typed("UTF-8 with a mark", BOM + CLEAN),
        typed("two files joined", BOM + CLEAN.replace("mode", BOM + "mode")),
        named("UTF-16LE with a mark", (BOM + CLEAN).getBytes(UTF_16LE)),
        named("UTF-16BE with a mark", (BOM + CLEAN).getBytes(UTF_16BE)),
        named("UTF-16LE", CLEAN.getBytes(UTF_16LE)),
        named("UTF-16BE", CLEAN.getBytes(UTF_16BE)),
        named("Windows-1252", CLEAN.getBytes(WINDOWS_1252)),
        named("Properties.store", stored.toByteArray()),
        typed("CRLF", CLEAN.replace("\n", "\r\n")),
        typed("CR", CLEAN.replace('\n', '\r')),
        typed("no last line end", CLEAN.strip()),
        typed("spaces", CLEAN.replace("=", " \t= ").replace(":", " : ").replace("\n", " \n\n\t")),
        typed("no-break spaces", CLEAN.replace("=", NO_BREAK_SPACE + "=" + NO_BREAK_SPACE)),
        typed("colons for equals signs", CLEAN.replace("=", ": ")),
        typed("double quotes", CLEAN.replaceAll("=(.*)", "=\"$1\"")),
        typed("single quotes", CLEAN.replaceAll("(.*)=(.*)", "'$1'='$2'")),
        typed("curly quotes", CLEAN.replaceAll("=(.*)", "=“$1”")),
        typed(
            "capitals",
            CLEAN
                .replace("mode=report", "MODE=Report")
                .replace("rule.db.timeout=30s", "Rule.DB.Timeout=30S")
                .replace("okhttp", "OkHttp")),
        typed("commas", CLEAN.replace(":", ", ")),
        typed("semicolons", CLEAN.replace(":", ";")),
        typed("a continued line", CLEAN.replace(":", ":\\\n    ")),
        typed("a line for each pattern", CLEAN.replace(":", "\ninclude=")));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aVariantGivesTheCleanFilesResult(byte[] bytes) {
    assertThat(ofFile(bytes)).isEqualTo(ofFile(CLEAN));
  }

  @Test
  void theCleanFileSaysWhatTheSameArgumentsDo() {
    assertThat(ofFile(CLEAN))
        .isEqualTo(ofArguments(CLEAN.replace("# Größe\n", "").replace('\n', ',')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:\\temp\\new\\report.json",
        "C:\\users\\ada\\Größe 1\\",
        "\\\\server\\share\\out",
        ".\\target\\r-%p.json"
      })
  void aWindowsPathStaysAsTypedAndMayBeQuotedOrEscaped(String path) {
    for (String written : new String[] {path, '"' + path + '"', path.replace("\\", "\\\\")}) {
      Configuration configuration = ofFile("dump=" + written + "\ninclude=a.*");
      assertThat(configuration.dump()).isEqualTo(path);
      assertThat(configuration.rules()).hasSize(1);
    }
    assertThat(ofArguments("dump=" + path + ",include=a.*").dump()).isEqualTo(path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dump=C:\\users\\u0041da\\Größe 1\\,include=a.*",
        "report=\"run #1,\t#2\",dump=\\\\server\\#share",
        "rule.größe.include=a.B#get*:\n b.*,rule.größe.mode=report,preset=kafka,okhttp"
      })
  void optionsMeanTheSameOnceTheyAreEmbedded(String arguments) {
    String withChoice = arguments + ",library=z.*";
    byte[] stored = EmbeddedOptions.toFiles(withChoice).get("META-INF/onceback/options.properties");

    assertThat(ofFile(stored)).isEqualTo(ofArguments(withChoice));
  }

  @Test
  void aRuleThatAFileCouldNotNameIsNotEmbedded() {
    assertThatThrownBy(() -> EmbeddedOptions.toFiles("rule.my rule.include=a.*"))
        .hasMessageContaining("has a space or a colon");
  }

  @Test
  void aValueInAnUnknownCodePageIsRefusedByFileLineAndKey() {
    assertThatThrownBy(() -> ofFile("mode=report\nreport=Größe.json".getBytes(WINDOWS_1252)))
        .hasMessage(
            "Bad option 'report' in app.properties, line 2: it has characters of an unknown code"
                + " page. Save the file as UTF-8.");
  }

  @Test
  void aFileThatIsNotTextIsRefused() {
    assertThatThrownBy(() -> ofFile(CLEAN.getBytes(Charset.forName("UTF-32"))))
        .hasMessage("The file app.properties is not text in UTF-8 or UTF-16. Save it as UTF-8.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"include=com.acme.* # cache", "report=out.json\t#CI", "mode=report # CI"})
  void aCommentAfterAValueIsRefusedRatherThanReadAsPartOfIt(String line) {
    assertThatThrownBy(() -> ofFile(line))
        .hasMessageContaining("app.properties, line 1: a comment needs a line of its own");
  }

  @Test
  void quotesKeepAHashOrACommaInAPath() {
    assertThat(ofFile("dump=\"run #1\"").dump()).isEqualTo("run #1");
    assertThat(ofArguments("dump=\"a,b=c\",mode=report").dump()).isEqualTo("a,b=c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rule.x.include=a.*,b.*,preset=kafka,OkHttp",
        " RULE.X.Include = a.* : b.* , Preset = kafka : okhttp ,",
        "rule.x.include=\"a.*,b.*\",preset='kafka:okhttp'",
        "\"rule.x.include=a.*:b.*,preset=kafka:okhttp\"",
        "rule.x.include=a.*::b.*,preset=kafka,preset=okhttp"
      })
  void argumentsForgiveCommasSpacesCapitalsAndQuotes(String arguments) {
    Configuration configuration = ofArguments(arguments);
    assertThat(includes(configuration.rules().get(0))).containsExactly("a.*", "b.*");
    assertThat(configuration).isEqualTo(ofArguments("rule.x.include=a.*:b.*,preset=kafka:okhttp"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"com.acme.Outer$Inner", "com.acme.Outer.Inner", "com/acme/Outer$Inner", "*.Inner"})
  void aNestedClassMayBeSpelledAnyWay(String spelling) {
    ClassPattern pattern =
        ofFile("include=" + spelling).rules().get(0).selection().includes().get(0);
    assertThat(pattern.matchesName("com/acme/Outer$Inner")).isTrue();
    assertThat(pattern.matchesName("com/acme/OuterInner")).isFalse();
  }
}
