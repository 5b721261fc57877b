package dev.onceback.internal.outcome;

import static dev.onceback.internal.outcome.Channels.call;
import static dev.onceback.internal.outcome.Channels.given;
import static dev.onceback.internal.outcome.Channels.leaf;
import static dev.onceback.internal.outcome.Channels.member;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Expression.Form;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ExpressionEvaluatorTest {
  private static final Expression TEXT = leaf(Form.ARGUMENT, 0);
  private static final Expression NULL = leaf(Form.ARGUMENT, 1);

  private static Object valueOf(Expression expression, Throwable error) throws Exception {
    return new ExpressionEvaluator(
            error, "receiver", given("text", null), ExpressionEvaluatorTest.class)
        .valueOf(expression);
  }

  private static Object valueOf(Expression expression) throws Exception {
    return valueOf(expression, null);
  }

  @Test
  void readsTheCall() throws Exception {
    assertThat(valueOf(TEXT)).isEqualTo("text");
    assertThat(valueOf(leaf(Form.RECEIVER, 0))).isEqualTo("receiver");
    assertThat(valueOf(leaf(Form.ARGUMENT, 9))).isNull();
  }

  @Test
  void aTimeoutIsTheErrorOnlyIfThatIsOne() throws Exception {
    Exception timeout = new TimeoutException();
    Exception other = new IOException();

    assertThat(valueOf(leaf(Form.TIMEOUT, 0), timeout)).isSameAs(timeout);
    assertThat(valueOf(leaf(Form.TIMEOUT, 0), other)).isNull();
    assertThat(valueOf(leaf(Form.ERROR, 0), other)).isSameAs(other);
  }

  @Test
  void callsMethodsAndFactoriesAndReadsFields() throws Exception {
    Expression length = call("length", call("substring", TEXT, leaf(Form.NUMBER, 1)));

    assertThat(
            valueOf(
                new Expression(
                    Form.FACTORY, 0, member(Duration.class, "ofSeconds"), "", List.of(length))))
        .isEqualTo(Duration.ofSeconds(3));
    assertThat(
            valueOf(
                new Expression(
                    Form.STATIC_FIELD, 0, member(Duration.class, "ZERO"), "", List.of())))
        .isEqualTo(Duration.ZERO);
  }

  @Test
  void whateverIsMadeFromANullIsNullSoAChoiceMovesOn() throws Exception {
    List<Expression> alternatives =
        List.of(call("length", NULL), call("concat", TEXT, NULL), leaf(Form.NUMBER, -1));

    assertThat(valueOf(new Expression(Form.CHOICE, 0, null, "", alternatives))).isEqualTo(-1);
  }

  @Test
  void aMissingMethodIsNamed() {
    assertThatThrownBy(() -> valueOf(call("size", TEXT)))
        .isInstanceOf(NoSuchMethodException.class)
        .hasMessage("java.lang.String#size");
  }
}
