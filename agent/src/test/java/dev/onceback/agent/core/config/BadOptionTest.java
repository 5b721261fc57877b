package dev.onceback.agent.core.config;

import static dev.onceback.agent.core.config.Options.ofArguments;
import static dev.onceback.agent.core.config.Options.ofFile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.internal.description.Member;
import dev.onceback.internal.guard.TickExecutor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each refusal names the option, where it was given, and the cause or the nearest spelling. */
class BadOptionTest {
  private static final String NO_PATTERN =
      " is not a pattern like com.acme.*, com.acme.Store+ or com.acme.Store#get*.";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          mode=repot           | it takes enforce, report, strict. Did you mean 'report'?
          throws=calback       | it takes caller, callback. Did you mean 'callback'?
          trace=al             | it takes auto, all, off. Did you mean 'all'?
          subclasses=warp      | it takes skip, wrap. Did you mean 'wrap'?
          overloads=offf       | it takes on, off. Did you mean 'off'?
          waits=forver         | it takes briefly, forever. Did you mean 'forever'?
          log=sytem            | it takes stderr, system, off. Did you mean 'system'?
          jmx=onn              | it takes off, on. Did you mean 'on'?
          tick=atuo            | it takes auto, off or an Executor class. Did you mean 'auto'?
          tick=a.9             | '9' is not a Java name.
          mode=                | it needs a value.
          include=:            | it needs a value.
          include=com.acme.    | 'com.acme.' ends in a separator. Did you mean 'com.acme.*'?
          exclude=a/B.class    | 'a/B.class' names a file. Leave out '.class'.
          include=a.Store::get | colons separate patterns. Did you mean '#get'?
          trusted=a.B+         | it takes names of classes, such as com.acme.*, with no + or #.
          success=on-done      | 'on-done' is not a Java name.
          item=next()          | 'next()' is not a Java name.
          values=0             | '0' is less than 1.
          values=2x            | '2x' is not a whole number.
          values=id:id         | the name 'id' is given twice.
          result=first         | 'first' is not a whole number.
          error=-1             | '-1' is less than 0.
          requires=a.B#get/x   | 'x' is not a whole number.
          future=a.B#          | '' is not a Java name.
          cancel=this.1        | '1' is not a Java name.
          close=body:off       | on and off cannot be part of a list.
          close=a.B#           | '' is not a Java name.
          failvalue=a.B(1 2)   | it needs ',' or ')' at '2)'.
          failvalue=a.B(       | it needs a name or a number at the end.
          failvalue=this)      | it needs to end at ')'.
          failvalue=1x         | '1x' is not a whole number.
          failvalue=eror       | 'eror' is not this, error, timeout or an argument such as arg0, and a class needs ( or #.
          suffix=-x            | '-x' cannot be part of a Java name.
          name=*-x             | '*-x' cannot be part of a Java name.
          ok=0                 | it needs 'status', which says where the callback's status code is.
          rule.a.log=off       | it applies to the whole JVM, so write 'log' without a rule.
          rule.a.mode=report   | there is no 'rule.a.include', and no preset of that name is in use.
          """)
  void aBadValueIsRefusedWithItsCause(String option, String cause) {
    assertThatThrownBy(() -> ofArguments(option))
        .isInstanceOf(ConfigException.class)
        .hasMessage("Bad option '%s' in the agent's arguments: %s", option, cause);
    assertThatThrownBy(() -> ofFile("# A comment\n\n" + option))
        .hasMessage("Bad option '%s' in app.properties, line 3: %s", option, cause);
  }

  @ParameterizedTest
  @CsvSource({"a..B", "a.B#", "#get", "a.B#get()", "a.B+#a#b", "a.* b.*", "a\\B", "+"})
  void aBadPatternIsShownGoodOnes(String pattern) {
    assertThatThrownBy(() -> ofArguments("include=" + pattern))
        .hasMessageEndingWith("'%s'%s", pattern, NO_PATTERN);
  }

  @ParameterizedTest
  @CsvSource({"30", "0s", "-1s", "1e3ms", "0.5ms", "9000h", "1.2.3s", "soon", "5 days"})
  void aBadTimeoutIsShownGoodOnes(String timeout) {
    assertThatThrownBy(() -> ofArguments("timeout=" + timeout))
        .hasMessageEndingWith("from 1ms to a year with its unit, such as 500ms, 30s or 2m.");
  }

  @Test
  void aBadCancelIsShownGoodOnes() {
    assertThatThrownBy(() -> ofArguments("cancel=abort")).hasMessageContaining("this.cancel");
  }

  @Test
  void anUnknownPresetGetsTheListAndTheNearest() {
    assertThatThrownBy(() -> ofArguments("preset=kafka:okhtp"))
        .hasMessageContaining(String.join(", ", Presets.names()))
        .hasMessageEndingWith("Did you mean 'okhttp'?");
  }

  @ParameterizedTest
  @EnumSource
  void aKeyWithALetterDoubledGetsItsSpelling(Key key) {
    String slip = key.word().charAt(0) + key.word();
    assertThatThrownBy(() -> ofArguments(slip + "=x"))
        .hasMessage(
            "Unknown option '%s' in the agent's arguments. Did you mean '%s'?", slip, key.word());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rule.db.inclde=a.*      | Did you mean 'rule.db.include'?
          db.include=a.*          | Did you mean 'include'? A rule's keys are written rule.NAME.KEY.
          com.acme.*              | Did you mean 'include=com.acme.*'?
          include=a.*,mode        | Did you mean 'mode=...'?
          mode=report,mode=strict | it is already 'report' in the agent's arguments.
          """)
  void malformedArgumentsGetAHint(String arguments, String hint) {
    assertThatThrownBy(() -> ofArguments(arguments)).hasMessageEndingWith(hint);
  }

  @Test
  void aSystemPropertyIsNamed() {
    Properties properties = new Properties();
    properties.setProperty("onceback.timout", "1s");
    assertThatThrownBy(() -> Configuration.load("", properties, Map.of()))
        .hasMessage(
            "Unknown option 'timout' in the system property onceback.timout."
                + " Did you mean 'timeout'?");
  }

  @Test
  void aHugeValueIsCutShortInTheMessage() {
    assertThatThrownBy(() -> ofArguments("mode=" + "x".repeat(100_000)))
        .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(300));
  }

  @Test
  void aFileThatCannotBeUsedIsNamedWithTheCause() throws IOException {
    Path file = folder.resolve("app.properties");
    assertThatThrownBy(() -> ofArguments("config=" + file))
        .hasMessageEndingWith("there is no file %s.", file);
    assertThatThrownBy(() -> ofArguments("config=" + folder))
        .hasMessageEndingWith("it is a folder, not a file.");
    Files.writeString(file, "config=other.properties");
    assertThatThrownBy(() -> ofArguments("config=" + file))
        .hasMessageEndingWith("%s, line 1: a configuration file cannot name another.", file);
  }

  @Test
  void aFileMayHaveOneMebibyteAndNoMore() throws IOException {
    Path file = folder.resolve("app.properties");
    String last = "\ninclude=a.*";
    Files.writeString(file, "#".repeat(1024 * 1024 - last.length()) + last);
    assertThat(ofArguments("config=" + file)).isEqualTo(ofArguments("include=a.*"));
    Files.writeString(file, "#" + Files.readString(file));
    assertThatThrownBy(() -> ofArguments("config=" + file))
        .hasMessageEndingWith("the file is larger than 1 MiB.");
  }

  abstract static class Unfinished implements Executor {}

  @ParameterizedTest
  @CsvSource({
    "a.Missing, there is no such class on the class path",
    "java.lang.String, does not implement java.util.concurrent.Executor",
    "dev.onceback.agent.core.config.BadOptionTest.Unfinished, must be concrete"
  })
  void aTickClassThatCannotBeUsedIsRefused(String name, String cause) {
    Member type = ofArguments("include=a.*,tick=" + name).rules().get(0).guarantees().executor();
    assertThatThrownBy(() -> TickExecutor.verify(type))
        .hasMessageStartingWith("Bad option 'tick=%s'", name)
        .hasMessageContaining(cause);
  }
}
