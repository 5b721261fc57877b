package dev.onceback.agent.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.match.ClueFixtures.Bodies;
import dev.onceback.agent.core.match.ClueFixtures.Signatures;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CandidateFilterTest {
  interface Writable {
    void writeInt(int value);

    void writeLong(long value);
  }

  static class Row {
    public void write(Writable out, List<String> fields, Function<String, String> naming) {}

    void hidden(ClueFixtures.Done callback) {}
  }

  static class Store {
    public void get(ClueFixtures.Done callback) {}
  }

  static final class CachingStore extends Store {}

  static class Walker {
    public void walk(Consumer<String> visitor) {}
  }

  static final class TreeWalker extends Walker {}

  private final CandidateFilter filter = new CandidateFilter(FixturePlans::find, false);
  private final Planner planner =
      new Planner(
          Configuration.of(Map.of("include", "acme.*"), "the test").rules(),
          FixturePlans::find,
          filter);

  @Test
  void aClassWithoutACandidateIsRejectedUnlessAllMustBeListed() {
    byte[] row = FixturePlans.classFile(Row.class);

    assertThat(filter.mayHaveCandidate(row)).isFalse();
    assertThat(new CandidateFilter(FixturePlans::find, true).mayHaveCandidate(row)).isTrue();
  }

  @Test
  void aSubclassIsPlannedOnlyIfItInheritsAMethodThatIsTaken() {
    assertThat(planner.mayTakeFrom(FixturePlans.classFile(CachingStore.class))).isTrue();
    assertThat(planner.mayTakeFrom(FixturePlans.classFile(TreeWalker.class))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Signatures.class,
        Bodies.class,
        RecognitionTest.Api.class,
        RecognitionTest.Till.class
      })
  void itHoldsBackNothingThatWouldBeTaken(Class<?> type) {
    assertThat(
            planner.plan(FixturePlans.classFile(type)).methods().stream().map(CallbackMethod::id))
        .isNotEmpty()
        .isEqualTo(
            FixturePlans.plan(type, Map.of("include", "acme.*")).methods().stream()
                .map(CallbackMethod::id)
                .toList());
  }
}
