package dev.onceback.internal.outcome;

import static dev.onceback.internal.description.FailureSigns.NONE;
import static dev.onceback.internal.outcome.Channels.at;
import static dev.onceback.internal.outcome.Channels.channel;
import static dev.onceback.internal.outcome.Channels.given;
import static dev.onceback.internal.outcome.Channels.member;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.CallFailedException;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.shape.Role;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureReaderTest {
  private final IOException broken = new IOException("broken");

  enum Code {
    OK,
    DENIED
  }

  /** A status that is no enum. */
  record Level(int number) {
    public static final Level FINE = new Level(1);
  }

  public record Reply(boolean isSuccess, Object getError, Object getBody) {}

  public record Packet(int getCode, String getErrorText) {}

  public sealed interface Result {
    record Success(String message) implements Result {}

    record Failure(String message) implements Result {}
  }

  public record BuildFailure(String message) {}

  public record Exchange(Throwable getCause, boolean isTimeout) {}

  public static final class Denied extends Exception {
    private static final long serialVersionUID = 1L;

    public Denied(int code, String path) {
      super(code + " at " + path);
    }
  }

  /** Notes whether it was waited for. */
  public static final class Unfinished {
    boolean awaited;

    public boolean isDone() {
      return false;
    }

    public Object get() {
      awaited = true;
      return "late";
    }
  }

  private static FailureReader reader(Role role, FailureSigns signs, Conventions conventions) {
    return new FailureReader(
        channel(role, signs, List.of(), Object.class, Object.class), conventions);
  }

  private static Throwable failure(FailureSigns signs, Object... arguments) {
    return reader(Role.EITHER, signs, Conventions.NONE)
        .forFuture(arguments, Reply.class, type -> true);
  }

  private static FailureSigns status(String... ok) {
    return NONE.withStatus(at(0), List.of(ok));
  }

  @Test
  void theLibrarysExceptionIsPassedOnAsItIs() {
    assertThat(failure(NONE.withError(at(0), true), broken)).isSameAs(broken);
    assertThat(failure(NONE.withError(at(0), false), Optional.of(broken))).isSameAs(broken);
  }

  @Test
  void anEmptyErrorIsNone() {
    for (Object empty :
        Arrays.asList(null, "", false, List.of(), Map.of(), Optional.empty(), new String[0])) {
      assertThat(failure(NONE.withError(at(0), false), given(empty, "value"))).isNull();
    }
  }

  @Test
  void okMatchesANameANumberOrABoolean() {
    assertThat(failure(status("OK"), Code.OK)).isNull();
    assertThat(failure(status("200", "204"), 204L)).isNull();
    assertThat(failure(status("true"), true)).isNull();
    assertThat(failure(status("FINE"), new Level(1))).isNull();
    assertThat(failure(status(FailureSigns.NOT_NEGATIVE), 3)).isNull();

    assertThat(failure(status("OK"), Code.DENIED)).hasMessage("done reported the status DENIED.");
    assertThat(failure(status("200", "204"), 0)).hasMessage("done reported the status 0.");
    assertThat(failure(status("true"), false)).hasMessage("done reported the status false.");
    assertThat(failure(status("FINE"), new Level(2))).hasMessageContaining("number=2");
    assertThat(failure(status(FailureSigns.NOT_NEGATIVE), -1)).hasMessageContaining("-1");
  }

  @Test
  void aBadStatusLosesNothing() {
    Reply reply = new Reply(false, "no such user", null);

    CallFailedException failed = (CallFailedException) failure(status("OK"), Code.DENIED, reply);

    assertThat(failed).hasMessage("done reported the status DENIED: no such user");
    assertThat(failed.status()).isEqualTo(Code.DENIED);
    assertThat(failed.reply()).isSameAs(reply);
    assertThat(failed.arguments()).containsExactly(Code.DENIED, reply);
  }

  @Test
  void aChainedStatusTakesItsTextFromTheObjectThatHoldsIt() {
    Reply event = new Reply(true, null, new Packet(2, "no such name"));

    CallFailedException failed =
        (CallFailedException)
            failure(NONE.withStatus(at(0, "getBody", "getCode"), List.of("0")), event);

    assertThat(failed).hasMessage("done reported the status 2: no such name");
    assertThat(failed.reply()).isSameAs(event);
  }

  @Test
  void aValueIsNotTakenForTheErrorsText() {
    FailureReader reader =
        new FailureReader(
            channel(
                Role.EITHER, status("0"), List.of(at(1)), int.class, String.class, String.class),
            Conventions.NONE);

    assertThat(reader.forFuture(given(-3, "entry", "fenced"), Reply.class, type -> true))
        .hasMessage("done reported the status -3: fenced");
    assertThat(reader.forFuture(given(-3, "entry", null), Reply.class, type -> true))
        .hasMessage("done reported the status -3, with \"entry\".");
  }

  @Test
  void aFailureMethodKeepsEveryText() {
    assertThat(
            reader(Role.FAILURE, NONE, Conventions.NONE)
                .forFuture(given("E42", "forbidden"), Reply.class, type -> true))
        .hasMessageEndingWith(": E42, forbidden");
  }

  @ParameterizedTest
  @CsvSource({"0, rows, false", "0, , false", "3, rows, false", "3, , true", "-1, rows, true"})
  void anUnknownNumberFailsOnlyIfItIsNegativeOrComesWithNoValue(
      int number, String value, boolean fails) {
    FailureReader reader =
        new FailureReader(
            channel(
                Role.SUCCESS, NONE.probing(List.of(0)), List.of(at(1)), int.class, String.class),
            Conventions.NONE);

    assertThat(reader.forFuture(given(number, value), Reply.class, type -> true) != null)
        .isEqualTo(fails);
    assertThat(reader.forRecord(given(number, value))).isNull();
  }

  @Test
  void anExceptionFailsBesideTheRulesError() {
    FailureSigns signs = NONE.withError(at(0, "getError"), false).probing(List.of(1));

    assertThat(failure(signs, null, broken)).isSameAs(broken);
    assertThat(failure(signs, new Reply(true, null, null), null)).isNull();
  }

  @Test
  void theFailedKindOfAnAnswerFails() {
    FailureSigns signs = NONE.probing(List.of(0));

    assertThat(failure(signs, new Result.Failure("denied")))
        .hasMessage("done reported an error: denied");
    assertThat(failure(signs, new Result.Success("hello"))).isNull();
    assertThat(failure(signs, new BuildFailure("a thing that was fetched"))).isNull();
  }

  @Test
  void theRecordShowsNothingButTheStatus() {
    assertThat(
            reader(Role.EITHER, status("OK"), Conventions.NONE)
                .forRecord(given(Code.DENIED, "secret")))
        .hasMessage("done reported the status DENIED.");
  }

  @Test
  void aVerdictOverrulesTheErrorBesideIt() {
    FailureSigns signs = FailureSigns.of(at(0), LoadedType.signsOf(Reply.class));

    assertThat(failure(signs, new Reply(true, "only a warning", null))).isNull();
    assertThat(failure(signs, new Reply(false, broken, null))).isSameAs(broken);
    assertThat(failure(signs, new Reply(false, null, null)))
        .isInstanceOf(CallFailedException.class);
  }

  @Test
  void aTimeoutWithoutAnExceptionFails() {
    FailureSigns signs = FailureSigns.of(at(0), LoadedType.signsOf(Exchange.class));

    assertThat(failure(signs, new Exchange(null, false))).isNull();
    assertThat(failure(signs, new Exchange(broken, false))).isSameAs(broken);
    assertThat(failure(signs, new Exchange(null, true)))
        .hasMessageStartingWith("done reported that 0.isTimeout is true");
  }

  @Test
  void aRequiredOperandMayBeNullAtAnyLink() {
    FailureSigns signs = NONE.withRequired(at(0, "getBody", "toString"));

    assertThat(failure(signs, new Reply(true, null, "body"))).isNull();
    assertThat(failure(signs, new Reply(true, null, null)))
        .hasMessageStartingWith("done reported no result (0.getBody.toString is null)");
  }

  @Test
  void onlyTheLibrarysOwnClassesAreProbed() {
    FailureReader reader = reader(Role.SUCCESS, NONE.probing(List.of(0)), Conventions.NONE);
    Object[] refused = given(new Reply(false, "denied", null));

    assertThat(reader.forFuture(refused, Reply.class, type -> true)).hasMessageEndingWith("denied");
    assertThat(reader.forFuture(refused, Reply.class, type -> false)).isNull();
    assertThat(reader.forRecord(refused)).isNull();
  }

  @Test
  void aGetterMayThrowTheFailure() {
    FailureSigns signs = NONE.withThrowing(at(0, "get"));

    assertThat(failure(signs, CompletableFuture.completedFuture(1))).isNull();
    assertThat(failure(signs, CompletableFuture.failedFuture(broken))).hasRootCause(broken);
  }

  @Test
  void theRecordNeverWaitsForAFuture() {
    FailureReader reader = reader(Role.EITHER, NONE.withThrowing(at(0, "get")), Conventions.NONE);
    Unfinished future = new Unfinished();

    assertThat(reader.forRecord(given(future))).isNull();
    assertThat(future.awaited).isFalse();
    assertThat(reader.forRecord(given(CompletableFuture.failedFuture(broken))))
        .hasRootCause(broken);
  }

  @Test
  void aFailureMethodFailsWhateverItIsGiven() {
    CallFailedException failed =
        (CallFailedException)
            reader(Role.FAILURE, NONE, Conventions.NONE)
                .forFuture(given(403, "forbidden"), Reply.class, type -> true);

    assertThat(failed).hasMessage("done reported the status 403: forbidden");
    assertThat(failed.status()).isEqualTo(403);
    assertThat(reader(Role.CANCELLED, NONE, Conventions.NONE).forRecord(given()))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void theRulesFactoryTakesTheStatusAndWhatFollows() {
    Conventions conventions =
        new Conventions(null, null, member(Denied.class, null), null, List.of(), List.of());

    assertThat(
            reader(Role.EITHER, status("0"), conventions)
                .forFuture(given(-4, "/a"), Reply.class, type -> true))
        .isInstanceOf(Denied.class)
        .hasMessage("-4 at /a");
  }
}
