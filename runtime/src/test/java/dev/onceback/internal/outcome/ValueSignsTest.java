package dev.onceback.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.shape.ValueSigns;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads loaded classes, as the runtime does. */
class ValueSignsTest {
  enum Code {
    OK,
    DENIED
  }

  interface Attempt {
    boolean isSuccess();

    boolean isError();

    boolean isCancelled();

    Exception getCause();
  }

  interface Flagged {
    Boolean hasError();

    String getErrorMessage();
  }

  interface PutResponse {
    Code getStatus();
  }

  interface CodedReply {
    Code getError();
  }

  interface NestedResult {
    Flagged getStatus();
  }

  interface Exchange {
    Throwable getCause();

    boolean isTimeout();
  }

  interface Order {
    Code getStatus();

    boolean isCancelled();
  }

  interface CountedResult {
    int getStatus();

    Integer getErrors();

    long failed();
  }

  @Test
  void aTestOfSuccessComesBeforeOneOfFailure() {
    assertThat(LoadedType.signsOf(Attempt.class))
        .isEqualTo(
            new ValueSigns(List.of("isSuccess"), true, List.of("getCause"), null, List.of()));
  }

  @Test
  void aTestOfFailureIsFalseOnSuccess() {
    assertThat(LoadedType.signsOf(Flagged.class))
        .isEqualTo(
            new ValueSigns(
                List.of("hasError"), false, List.of("getErrorMessage"), null, List.of()));
  }

  @Test
  void anAnswersStatusNamesItsSuccess() {
    assertThat(LoadedType.signsOf(PutResponse.class))
        .isEqualTo(new ValueSigns(null, true, null, List.of("getStatus"), List.of("OK")));
  }

  @Test
  void anErrorThatCanMeanSuccessIsAStatus() {
    assertThat(LoadedType.signsOf(CodedReply.class))
        .isEqualTo(new ValueSigns(null, true, null, List.of("getError"), List.of("OK")));
  }

  @Test
  void anAnswersStatusMayHaveTheTest() {
    assertThat(LoadedType.signsOf(NestedResult.class).verdict())
        .containsExactly("getStatus", "hasError");
  }

  @Test
  void aTimeoutMayLeaveNoError() {
    assertThat(LoadedType.signsOf(Exchange.class))
        .isEqualTo(
            new ValueSigns(
                null, true, List.of("getCause"), List.of("isTimeout"), List.of("false")));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Order.class, CountedResult.class, Exception.class, CompletableFuture.class})
  void fetchedThingsNumbersAndTheJdksTypesSayNothing(Class<?> type) {
    assertThat(LoadedType.signsOf(type)).isNull();
  }
}
