package dev.onceback.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({
    "markDeleteComplete, mark delete complete",
    "PNCallback, pn callback",
    "isOK, is ok",
    "SEND_OK, send ok",
    "Create2Callback, create callback",
    "_on__error_, on error",
    "42, ''"
  })
  void splitsANameIntoWholeWords(String name, String words) {
    assertThat(String.join(" ", Words.of(name).all())).isEqualTo(words);
  }

  @Test
  void aPartOfAWordIsNoWord() {
    assertThat(Words.of("settle").hasAny(List.of("set"))).isFalse();
    assertThat(Words.of("setTle").startsWithAny(List.of("set"))).isTrue();
    assertThat(Words.of("book").endsWithAny(List.of("ok"))).isFalse();
  }

  @Test
  void aTypeIsReadByItsSimpleName() {
    assertThat(Words.ofType("acme.error.Store$PutResult").all()).containsExactly("put", "result");
  }

  @Test
  void aNameWithoutWordsHasAnEmptyFirstAndLast() {
    assertThat(List.of(Words.of("").first(), Words.of("").last())).containsExactly("", "");
  }
}
