package dev.onceback.internal.shape;

import static dev.onceback.internal.shape.Vocabulary.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusNamesTest {
  private record Type(String name, boolean isEnum, List<String> namedValues, String flag)
      implements TypeView {
    @Override
    public boolean isThrowable() {
      return false;
    }

    @Override
    public List<String> constants() {
      return isEnum ? namedValues : List.of();
    }

    @Override
    public TypeView getter(String getter) {
      return getter.equals(flag) ? new Type("boolean", false, List.of(), null) : null;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SendStatus, SEND_OK FLUSH_TIMEOUT, SEND_OK",
    "Verdict, Success Failure, Success",
    "Status, OK NOT_OK PARTIAL_SUCCESS BROKEN, OK",
    "ErrorCode, NONE DENIED, NONE",
    "Compression, NONE GZIP, ''",
    "Answer, NO_ERROR REFUSED, NO_ERROR",
    "HttpStatus, OK CREATED NOT_FOUND, OK CREATED",
    "JobState, CREATED RUNNING, ''",
    "ResultCode, SUCCESS COMPARE_FALSE COMPARE_TRUE BUSY, SUCCESS COMPARE_FALSE COMPARE_TRUE",
    "Truth, TRUE FALSE UNKNOWN, ''",
    "Ack, OK, ''"
  })
  void findsTheSuccessesOfAnEnum(String name, String constants, String successes) {
    assertThat(
            String.join(" ", StatusNames.successesOf(new Type(name, true, words(constants), null))))
        .isEqualTo(successes);
  }

  @ParameterizedTest
  @CsvSource({"ResultCode, , OK", "Status, , OK", "Status, isOk, ''", "Button, , ''"})
  void aClassOfConstantsCountsIfItIsAStatusWithNoTest(String name, String flag, String successes) {
    assertThat(
            String.join(
                " ", StatusNames.successesOf(new Type(name, false, words("OK BUSY"), flag))))
        .isEqualTo(successes);
  }
}
