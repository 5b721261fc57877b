package dev.onceback.agent.core.config;

import static dev.onceback.agent.core.config.Options.excludes;
import static dev.onceback.agent.core.config.Options.includes;
import static dev.onceback.agent.core.config.Options.ofArguments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The four sources, rules and presets, and which of them wins. */
class PrecedenceTest {
  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("app.properties"), text).toString();
  }

  private static Properties properties(Map<String, String> entries) {
    Properties properties = new Properties();
    properties.putAll(entries);
    return properties;
  }

  @Test
  void aPatternAloneGetsEveryDefault() {
    Configuration configuration = ofArguments("include=com.acme.*");
    Rule rule = configuration.rules().get(0);
    assertThat(configuration)
        .isEqualTo(
            new Configuration(List.of(rule), null, Log.Destination.STDERR, null, false, true));
    assertThat(rule.guarantees())
        .isEqualTo(
            new Guarantees(
                Policy.Mode.ENFORCE, true, null, false, 0, Policy.Tracing.AUTO, false, false));
    assertThat(rule.overloads())
        .isEqualTo(new Rule.Overloads(true, "*", null, ValueSelection.FIRST, null));
  }

  @Test
  void everyPolicyReachesTheRule() {
    Rule rule =
        ofArguments(
                "include=a.*,mode=strict,tick=a.Pool,throws=callback,timeout=1.5s,trace=all,"
                    + "subclasses=wrap,overloads=off,suffix=Async,values=id:name,future=a.Task#of")
            .rules()
            .get(0);
    assertThat(rule.guarantees())
        .isEqualTo(
            new Guarantees(
                Policy.Mode.STRICT,
                true,
                new Member("a/Pool", null, -1),
                true,
                1_500_000_000,
                Policy.Tracing.ALL,
                true,
                false));
    assertThat(rule.overloads())
        .isEqualTo(
            new Rule.Overloads(
                false,
                "*",
                "Async",
                new ValueSelection(ValueSelection.Container.MAP, 2, List.of("id", "name")),
                new Member("a/Task", "of", -1)));
  }

  @Test
  void aDescriptionReachesTheRule() {
    Rule.Description description =
        ofArguments(
                "include=a.*,success=done:cached,failure=failed,result=1:0.body,status=0,ok=0:7,"
                    + "cancel=return.abort,close=off")
            .rules()
            .get(0)
            .description();
    assertThat(description.success()).containsExactly("done", "cached");
    assertThat(description.failure()).containsExactly("failed");
    assertThat(description.results())
        .containsExactly(new Operand(1), new Operand(0, List.of("body")));
    assertThat(description.okCodes()).containsExactly("0", "7");
    assertThat(description.cancel()).isEqualTo(new Cancel(Cancel.Handle.RETURNED, -1, "", "abort"));
    assertThat(description.closes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"none, 0", "500ms, 500", "30 S, 30000", "2m, 120000", "1h, 3600000"})
  void aTimeoutHasAUnit(String timeout, long millis) {
    Rule rule = ofArguments("include=a.*,timeout=" + timeout).rules().get(0);
    assertThat(rule.guarantees().timeoutNanos()).isEqualTo(millis * 1_000_000);
  }

  @Test
  void eachSourceGivesTheSameConfiguration() throws IOException {
    Configuration expected = ofArguments("rule.db.include=a.*:b.*,rule.db.mode=report,log=off");
    Properties properties =
        properties(
            Map.of(
                "onceback.rule.db.include", "a.*:b.*",
                "onceback.rule.db.mode", "report",
                "onceback.log", "off"));
    Map<String, String> environment =
        Map.of(
            "ONCEBACK_RULE_DB_INCLUDE", "a.*:b.*",
            "ONCEBACK_RULE_DB_MODE", "report",
            "ONCEBACK_LOG", "off");
    String file = file("rule.db.include=a.*:b.*\nrule.db.mode=report\nlog=off\n");
    assertThat(expected.log()).isEqualTo(Log.Destination.OFF);
    assertThat(expected.rules().get(0).guarantees().mode()).isEqualTo(Policy.Mode.REPORT);
    assertThat(
            List.of(
                Configuration.load("", properties, Map.of()),
                Configuration.load("", new Properties(), environment),
                Configuration.of(Map.of("config", file), "a test")))
        .containsOnly(expected);
  }

  /** The preset says {@code tick=off}; each source from the given one down names its own class. */
  @ParameterizedTest
  @CsvSource({"0, Arguments", "1, Property", "2, Environment", "3, File", "4,"})
  void argumentsBeatPropertiesThenTheEnvironmentThenTheFileThenAPreset(int from, String winner)
      throws IOException {
    String file = file("preset=kafka\n" + (from <= 3 ? "tick=File" : ""));
    Guarantees guarantees =
        Configuration.load(
                from <= 0 ? "tick=Arguments" : "",
                properties(from <= 1 ? Map.of("onceback.tick", "Property") : Map.of()),
                Map.of("ONCEBACK_CONFIG", file, "ONCEBACK_TICK", from <= 2 ? "Environment" : ""))
            .rules()
            .get(0)
            .guarantees();
    assertThat(guarantees.defers()).isEqualTo(winner != null);
    assertThat(guarantees.executor())
        .isEqualTo(winner == null ? null : new Member(winner, null, -1));
  }

  @Test
  void aRulesKeyBeatsAGeneralOneInItsOwnSourceButNotInAStrongerOne() throws IOException {
    String file = file("mode=report\nrule.a.include=a.*\nrule.a.mode=strict\nrule.b.include=b.*");
    assertThat(ofArguments("config=" + file).rules())
        .extracting(rule -> rule.guarantees().mode())
        .containsExactly(Policy.Mode.STRICT, Policy.Mode.REPORT);
    assertThat(ofArguments("mode=enforce,config=" + file).rules())
        .extracting(rule -> rule.guarantees().mode())
        .containsExactly(Policy.Mode.ENFORCE, Policy.Mode.ENFORCE);
  }

  @Test
  void aListInAStrongerSourceReplacesOneInAWeaker() throws IOException {
    Rule rule = ofArguments("include=b.*,config=" + file("include=a.*")).rules().get(0);
    assertThat(includes(rule)).containsExactly("b.*");
  }

  @Test
  void namedRulesComeBeforePresetsAndTheUnnamedRuleComesLast() {
    List<Rule> rules = ofArguments("include=z.*,preset=okhttp,rule.n.include=n.*").rules();
    assertThat(includes(rules.get(0))).containsExactly("n.*");
    assertThat(rules.subList(1, rules.size() - 1)).extracting(Rule::preset).containsOnly("okhttp");
    assertThat(includes(rules.get(rules.size() - 1))).containsExactly("z.*");
  }

  @Test
  void rulesInTheEnvironmentAreInTheOrderOfTheirNames() {
    Map<String, String> environment =
        Map.of(
            "ONCEBACK_RULE_C_INCLUDE", "c.*",
            "ONCEBACK_RULE_A_INCLUDE", "a.*",
            "ONCEBACK_RULE_B_INCLUDE", "b.*");
    assertThat(Configuration.load("", new Properties(), environment).rules())
        .flatExtracting(Options::includes)
        .containsExactly("a.*", "b.*", "c.*");
  }

  @Test
  void aGeneralExcludeAddsToEachRulesOwn() {
    Rule rule = ofArguments("exclude=x.*,rule.a.include=a.*,rule.a.exclude=y.*").rules().get(0);
    assertThat(excludes(rule)).containsExactly("y.*", "x.*");
  }

  @Test
  void aGeneralDescriptionIsForTheUnnamedRuleIfThereIsOneAndNeverForAPreset() {
    assertThat(ofArguments("success=mine,rule.a.include=a.*").rules())
        .extracting(rule -> rule.description().success())
        .containsExactly(List.of("mine"));
    assertThat(ofArguments("success=mine,include=z.*,rule.a.include=a.*,preset=okhttp").rules())
        .filteredOn(rule -> rule.description().success().contains("mine"))
        .flatExtracting(Options::includes)
        .containsExactly("z.*");
  }

  @Test
  void aRuleWithAPresetsNameAdjustsThatPresetAlone() {
    assertThat(ofArguments("preset=kafka:okhttp,rule.kafka.mode=report").rules())
        .isNotEmpty()
        .allSatisfy(rule ->
            assertThat(rule.guarantees().mode())
                .isEqualTo(
                    "kafka".equals(rule.preset()) ? Policy.Mode.REPORT : Policy.Mode.ENFORCE));
  }

  @ParameterizedTest
  @MethodSource("dev.onceback.agent.core.config.Presets#names")
  void everyPresetHasRulesAndIsPartOfAll(String name) {
    List<Rule> rules = ofArguments("preset=" + name).rules();
    assertThat(rules).isNotEmpty().allSatisfy(rule -> assertThat(includes(rule)).isNotEmpty());
    assertThat(ofArguments("preset=all").rules()).containsAll(rules);
  }

  @Test
  void aScriptsOwnVariableIsIgnoredButASlipIsNot() {
    Map<String, String> own = Map.of("ONCEBACK_HOME", "/opt", "ONCEBACK_MODE", " ");
    assertThat(Configuration.load("", new Properties(), own)).isEqualTo(ofArguments(""));
    assertThatThrownBy(() -> Configuration.load("", new Properties(), Map.of("ONCEBACK_MDOE", "x")))
        .hasMessage(
            "Unknown option 'mdoe' in the environment variable ONCEBACK_MDOE. Did you mean 'mode'?");
  }
}
