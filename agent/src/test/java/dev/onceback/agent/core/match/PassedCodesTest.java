package dev.onceback.agent.core.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.onceback.agent.core.match.OutcomeFixtures.Contrasted;
import dev.onceback.agent.core.match.OutcomeFixtures.Counted;
import dev.onceback.agent.core.match.OutcomeFixtures.CountedOrNegative;
import dev.onceback.agent.core.match.OutcomeFixtures.CountedWithContext;
import dev.onceback.agent.core.match.OutcomeFixtures.Flagged;
import dev.onceback.agent.core.match.OutcomeFixtures.Http;
import dev.onceback.agent.core.match.OutcomeFixtures.Implemented;
import dev.onceback.agent.core.match.OutcomeFixtures.NamedByClass;
import dev.onceback.agent.core.match.OutcomeFixtures.NamedByLambda;
import dev.onceback.agent.core.match.OutcomeFixtures.NamedVariable;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a library's code shows of the number that it passes first. */
class PassedCodesTest {
  private static FutureOutcomes outcomes(Class<?> type) {
    return SignFinderTest.outcomes(FixturePlans.plan(type, Map.of("include", "acme.*")), "get");
  }

  static Stream<Arguments> statuses() {
    return Stream.of(
        arguments(Contrasted.class, "is not 200"),
        arguments(Flagged.class, "is not true"),
        arguments(NamedVariable.class, "is not 0"),
        arguments(NamedByLambda.class, "is not 0"),
        arguments(NamedByClass.class, "is not 0"),
        arguments(Implemented.class, "is not 0"),
        arguments(CountedOrNegative.class, "is negative"));
  }

  @ParameterizedTest
  @MethodSource("statuses")
  void itIsAStatusOnEvidence(Class<?> library, String condition) {
    assertThat(outcomes(library).failure()).isEqualTo("onComplete, if argument 0 " + condition);
    assertThat(outcomes(library).success()).isEqualTo("onComplete, with argument 1");
  }

  @ParameterizedTest
  @ValueSource(classes = {Counted.class, CountedWithContext.class, Http.class})
  void aNumberThatNeedNotBeZeroFailsNothingAndIsKept(Class<?> library) {
    assertThat(outcomes(library).failure()).startsWith("this future cannot fail. ");
    assertThat(outcomes(library).success()).contains("with arguments 0, 1");
  }
}
