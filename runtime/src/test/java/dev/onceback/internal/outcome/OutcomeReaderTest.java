package dev.onceback.internal.outcome;

import static dev.onceback.internal.description.FailureSigns.NONE;
import static dev.onceback.internal.outcome.Channels.at;
import static dev.onceback.internal.outcome.Channels.call;
import static dev.onceback.internal.outcome.Channels.channel;
import static dev.onceback.internal.outcome.Channels.given;
import static dev.onceback.internal.outcome.Channels.leaf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Expression.Form;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Role;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutcomeReaderTest {
  private static final Channel ERROR_FIRST =
      channel(
          Role.EITHER,
          NONE.withError(at(0), true),
          List.of(at(1), at(2)),
          Throwable.class,
          String.class,
          int.class);
  private static final Channel CODED =
      channel(
          Role.EITHER,
          NONE.withStatus(at(0), List.of("0")),
          List.of(at(1, "strip")),
          int.class,
          String.class);

  private static OutcomeReader reader(Channel channel, ValueSelection values, Conventions rule) {
    Shape shape =
        new Shape(Shape.Form.OUTCOME, List.of(), List.of(channel), List.of(), values, null);
    return new OutcomeReader(shape, channel, rule);
  }

  private static OutcomeReader reader(Channel channel) {
    return reader(channel, ValueSelection.FIRST, Conventions.NONE);
  }

  @Test
  void yieldsTheValuesThatTheRuleAsksFor() throws Exception {
    Object[] arguments = given(null, "text", 7);
    ValueSelection named =
        new ValueSelection(ValueSelection.Container.MAP, 3, List.of("a", "b", "c"));

    assertThat(reader(ERROR_FIRST).value(arguments)).isEqualTo("text");
    assertThat(reader(ERROR_FIRST, ValueSelection.ALL, Conventions.NONE).value(arguments))
        .isEqualTo(List.of("text", 7));
    assertThat(reader(ERROR_FIRST, named, Conventions.NONE).value(arguments))
        .hasToString("{a=text, b=7, c=null}");
  }

  @Test
  void aValueMayLieBehindAGetter() throws Exception {
    assertThat(reader(CODED).value(given(0, " text "))).isEqualTo("text");
    assertThat(reader(CODED).bringsValue(given(-1, " text "))).isTrue();
    assertThat(reader(CODED).bringsValue(given(-1, null))).isFalse();
  }

  @Test
  void noSignIsSkippedByTheDirectPath() {
    assertThat(reader(ERROR_FIRST).isDirect()).isTrue();
    for (FailureSigns signs :
        List.of(
            NONE.withError(at(0), false),
            NONE.withThrowing(at(0, "get")),
            NONE.withStatus(at(0), List.of("0")),
            NONE.withRequired(at(0)),
            NONE.probing(List.of(0)))) {
      assertThat(reader(channel(Role.EITHER, signs, List.of(at(0)), Object.class)).isDirect())
          .as("%s", signs)
          .isFalse();
    }
  }

  @Test
  void aResultIsPartialOnlyIfTheRuleIsSeenToHold() {
    Expression blank = call("isBlank", leaf(Form.ARGUMENT, 0));
    OutcomeReader reader =
        reader(
            CODED,
            ValueSelection.FIRST,
            new Conventions(null, null, null, blank, List.of(), List.of()));

    assertThat(reader.isPartial(given(" "), getClass())).isTrue();
    assertThat(reader.isPartial(given("text"), getClass())).isFalse();
    assertThat(reader.isPartial(given(7), getClass())).isFalse();
    assertThat(reader(CODED).isPartial(given(" "), getClass())).isFalse();
  }

  @Test
  void aDescriptionShowsTypesAndFailuresButNoValues() {
    assertThat(reader(CODED).describe(given(-4, "secret")))
        .startsWith("done(java.lang.Integer, java.lang.String), a failure: ")
        .endsWith("done reported the status -4.");
  }
}
