package dev.onceback.agent.core.match;

import static dev.onceback.agent.core.match.SignFinderTest.outcomes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.match.OutcomeFixtures.Shapes;
import dev.onceback.agent.core.match.OutcomeFixtures.Signs;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key works with any shape, or is refused with the reason. None is ignored. */
class RuleFitTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"outcome", "errorAndValue", "split", "twoParameters", "stream"})
  @interface OnEveryShape {}

  private static Plan plan(String method, String... keys) {
    Map<String, String> options = new HashMap<>(Map.of("include", "acme.*#" + method));
    if (method.equals("stream")) {
      options.put("item", "onNext");
    }
    for (String key : keys) {
      options.put(key.substring(0, key.indexOf('=')), key.substring(key.indexOf('=') + 1));
    }
    return FixturePlans.plan(Shapes.class, options);
  }

  private static String failure(String method, String... keys) {
    Plan plan = plan(method, keys);
    assertThat(plan.refusals()).isEmpty();
    assertThat(plan.warnings()).isEmpty();
    return outcomes(plan, method).failure();
  }

  @OnEveryShape
  void eachKeyIsHeeded(String method) {
    assertThat(failure(method, "status=0.getStatus")).contains("0.getStatus is not OK");
    assertThat(failure(method, "status=0.body.getCode", "ok=200:204"))
        .contains("0.body.getCode is not 200 or 204");
    assertThat(failure(method, "error=0.problem")).contains("0.problem is not null");
    assertThat(failure(method, "required=0.body")).contains("0.body is null");
    assertThat(outcomes(plan(method, "result=0.body"), method).success())
        .contains("argument 0.body");
  }

  @OnEveryShape
  void keysAddUp(String method) {
    assertThat(failure(method, "status=0.getStatus", "error=0.problem", "required=0.body"))
        .contains("0.getStatus is not OK", "0.problem is not null", "0.body is null");
  }

  @Test
  void anErrorKeyDoesNotHideTheException() {
    assertThat(failure("errorAndValue", "error=0.problem")).contains("argument 1 is not null");
  }

  @OnEveryShape
  void anOperandThatIsNotThereIsRefused(String method) {
    for (String key : new String[] {"status", "error", "required", "result"}) {
      assertThat(plan(method, key + "=7").refusals())
          .singleElement()
          .asString()
          .contains("'" + key + "'", "has no argument at 7");
      assertThat(plan(method, key + "=0.body.nothing").refusals())
          .as(key)
          .singleElement()
          .asString()
          .contains("'" + key + "'", "has no body.nothing");
    }
  }

  @OnEveryShape
  void aCodeThatCouldNeverMatchIsRefused(String method) {
    assertThat(plan(method, "status=0.getStatus", "ok=FINE").refusals())
        .singleElement()
        .asString()
        .contains("one of OK, DENIED, and never FINE");
    assertThat(plan(method, "status=0.body.getCode", "ok=OK").refusals())
        .singleElement()
        .asString()
        .contains("a number, and never OK");
  }

  @OnEveryShape
  void aMissingItemMethodIsRefused(String method) {
    assertThat(plan(method, "item=onPart").refusals())
        .singleElement()
        .asString()
        .contains("has no method onPart");
  }

  @Test
  void underAWildcardAMisfitCostsOnlyTheOverloadThatCouldHideAFailure() {
    Plan plan =
        FixturePlans.plan(Signs.class, Map.of("include", "acme.*", "status", "0.getStatus"));

    assertThat(plan.refusals()).isEmpty();
    assertThat(plan.methods())
        .filteredOn(method -> method.overload() != null)
        .extracting(method -> method.method().getName())
        .contains("statusInside", "failureMethod")
        .doesNotContain("string");
  }
}
