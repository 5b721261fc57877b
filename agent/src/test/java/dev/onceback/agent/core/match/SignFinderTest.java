package dev.onceback.agent.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.match.OutcomeFixtures.Bodiless;
import dev.onceback.agent.core.match.OutcomeFixtures.Signs;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a callback's signature says of its failures, in the words that {@code scan} prints. */
class SignFinderTest {
  private static final Plan SIGNS = FixturePlans.plan(Signs.class, Map.of("include", "acme.*"));

  static FutureOutcomes outcomes(Plan plan, String name) {
    return new FutureOutcomes(
        plan.methods().stream()
            .filter(method -> method.method().getName().equals(name))
            .findFirst()
            .orElseThrow()
            .shape());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exception      | argument 0     | onResult, if argument 1 is not null
          failureMethod  | argument 0     | onFailure
          defaultMethod  | argument 0     | sendFailed
          errorObject    | argument 1     | onResult, if argument 0 is not null
          getter         | argument 0     | onResult, if argument 0.isSuccessful is false
          statusInside   | argument 0     | onResult, if argument 0.getStatus is not OK
          finishedFuture | argument 0.get | onResult, if argument 0.get throws
          statusEnum     | argument 1     | onResult, if argument 0 is not OK
          resultCode     | argument 0     | onResult, if argument 0.getResultCode is not 0
          statusObject   | argument 0     | onResult, if argument 0.isOk is false
          genericHolder  | argument 0     | onResult, if argument 0.getError is not null
          ticket         | argument 1     | onResult, if argument 1.getStatus is not OK
          exchange       | argument 0     | onResult, if argument 0.getError is not null or argument 0.getResponse is null
          """)
  void theMostTrustedSignDecides(String method, String value, String failure) {
    FutureOutcomes outcomes = outcomes(SIGNS, method);

    assertThat(outcomes.success()).endsWith("with " + value);
    assertThat(outcomes.failure()).isEqualTo(failure);
  }

  @Test
  void aFetchedThingsStatusIsNotTheCalls() {
    assertThat(outcomes(SIGNS, "fetchedThing").failure())
        .startsWith("this future cannot fail, unless its value's actual class reports a failure.");
    assertThat(outcomes(SIGNS, "string").failure()).startsWith("this future cannot fail. Say how");
  }

  @Test
  void aCodeThatNamesNoSuccessIsKeptWithTheValue() {
    FutureOutcomes outcomes =
        outcomes(FixturePlans.plan(Bodiless.class, Map.of("include", "acme.*")), "unknownEnum");

    assertThat(outcomes.success()).endsWith("with arguments 0, 1");
    assertThat(outcomes.canFail()).isFalse();
  }

  @Test
  void aNamedMethodYieldsWhatIsNewBesideItsStatus() {
    Plan named = FixturePlans.plan(Bodiless.class, Map.of("include", "acme.*#context"));

    assertThat(outcomes(named, "context").success()).endsWith("with argument 3");
  }

  @Test
  void aStatusThatReportsProgressIsNoOutcome() {
    Plan named = FixturePlans.plan(Signs.class, Map.of("include", "acme.*#stages"));

    assertThat(outcomes(named, "stages").canFail()).isFalse();
    assertThat(SIGNS.methods()).noneMatch(method -> method.method().getName().equals("stages"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constant      | argument 1 | onComplete, if argument 0 is not 1
          context       | argument 3 | processResult, if argument 0 is not 0
          besideReceipt | argument 1 | onComplete, if argument 0 is negative, or is not 0 beside a null value or argument 1.isSuccessful
          unknown       | argument 1 | this future cannot fail, unless argument 0 is negative, or is not 0 beside a null value.
          """)
  void aLeadingNumberLeavesTheValueAsItIsWhereThereIsNoCodeToRead(
      String method, String value, String failure) {
    FutureOutcomes outcomes =
        outcomes(FixturePlans.plan(Bodiless.class, Map.of("include", "acme.*")), method);

    assertThat(outcomes.success()).endsWith("with " + value);
    assertThat(outcomes.failure()).startsWith(failure);
  }
}
