package dev.onceback.internal.outcome;

import static dev.onceback.internal.description.FailureSigns.NONE;
import static dev.onceback.internal.outcome.Channels.at;
import static dev.onceback.internal.outcome.Channels.channel;
import static dev.onceback.internal.outcome.Channels.given;
import static dev.onceback.internal.outcome.Channels.leaf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression.Form;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.shape.Role;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class FailureArgumentsTest {
  private final TimeoutException timeout = new TimeoutException("late");

  public enum Code {
    OK,
    LATE
  }

  public interface Outcome {
    boolean succeeded();

    boolean failed();

    Throwable cause();
  }

  public record Result(String value, Exception error) {}

  private Object[] make(Channel channel, Conventions conventions, Throwable cause) {
    return new FailureArguments(channel, conventions, FailureArgumentsTest.class)
        .make(cause, null, given("key"));
  }

  private Object[] timeoutFor(Role role, FailureSigns signs, Class<?>... types) {
    return make(channel(role, signs, List.of(), types), Conventions.NONE, timeout);
  }

  @Test
  void anExceptionGoesInItsPlaceBesideZeros() {
    assertThat(
            timeoutFor(
                Role.EITHER, NONE.withError(at(1), true), int.class, Exception.class, String.class))
        .containsExactly(0, timeout, null);
  }

  @Test
  void aNarrowerExceptionIsMadeAroundIt() {
    Object[] made = timeoutFor(Role.FAILURE, NONE.withError(at(0), true), IOException.class);

    assertThat((Throwable) made[0]).isInstanceOf(IOException.class).cause().isSameAs(timeout);
  }

  @Test
  void anOutcomeIsConstructedOrElseProxied() {
    Object[] constructed =
        timeoutFor(
            Role.EITHER, FailureSigns.of(at(0), LoadedType.signsOf(Result.class)), Result.class);
    Outcome proxied =
        (Outcome)
            timeoutFor(
                Role.EITHER,
                FailureSigns.of(at(0), LoadedType.signsOf(Outcome.class)),
                Outcome.class)[0];

    assertThat(constructed).containsExactly(new Result(null, timeout));
    assertThat(Arrays.<Object>asList(proxied.succeeded(), proxied.failed(), proxied.cause()))
        .containsExactly(false, true, timeout);
  }

  @Test
  void aStatusIsNeverMadeUpWithoutAFailCode() {
    Channel coded =
        channel(
            Role.EITHER,
            NONE.withStatus(at(0), List.of("OK")),
            List.of(),
            Code.class,
            String.class);
    Conventions described =
        new Conventions("LATE", leaf(Form.ARGUMENT, 0), null, null, List.of(), List.of());

    assertThat(make(coded, Conventions.NONE, timeout)).isNull();
    assertThat(make(coded, described, timeout)).containsExactly(Code.LATE, "key");
  }

  @Test
  void aFailureMethodWithoutAnExceptionMustLoseNothing() {
    assertThat(timeoutFor(Role.FAILURE, NONE, String.class)).containsExactly(timeout.toString());
    assertThat(timeoutFor(Role.FAILURE, NONE)).isEmpty();
    assertThat(timeoutFor(Role.FAILURE, NONE, Result.class)).isNull();
    assertThat(make(channel(Role.FAILURE, NONE, List.of()), Conventions.NONE, new IOException()))
        .isNull();
  }
}
