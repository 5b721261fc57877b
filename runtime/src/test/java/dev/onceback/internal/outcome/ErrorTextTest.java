package dev.onceback.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ErrorTextTest {
  public record Problem(Object getError, Object getMessage) {}

  public static final class Awkward {
    @SuppressWarnings("DoNotCallSuggester")
    public String getMessage() {
      throw new IllegalStateException("not now");
    }

    public Object getError() {
      return this;
    }
  }

  @Test
  void takesTheLikeliestTextThatIsNotBlank() {
    assertThat(new ErrorText(new Problem("denied", "hello")).text()).isEqualTo("denied");
    assertThat(new ErrorText(new Problem(" ", "hello")).text()).isEqualTo("hello");
  }

  @Test
  void looksInsideMapsListsAndOptionals() {
    assertThat(new ErrorText(Map.of("error", "403::denied")).text()).isEqualTo("403::denied");
    assertThat(new ErrorText(new Problem(List.of(Optional.of("first"), "second"), null)).text())
        .isEqualTo("first");
  }

  @Test
  void keepsAnExceptionThatLiesDeeper() {
    IOException broken = new IOException("broken");
    ErrorText said = new ErrorText(new Problem("denied", new Problem(broken, null)));

    assertThat(said.text()).isEqualTo("denied");
    assertThat(said.cause()).isSameAs(broken);
  }

  @Test
  void fallsBackOnTheObjectsOwnDescription() {
    assertThat(new ErrorText(new Problem(null, null)).text()).startsWith("Problem[");
    assertThat(new ErrorText(null).text()).isNull();
  }

  @Test
  void survivesAGetterThatThrowsAndACycle() {
    assertThat(new ErrorText(new Awkward()).text()).isNull();
  }

  @Test
  void cutsALongText() {
    assertThat(new ErrorText("x".repeat(5000)).text()).isEqualTo("x".repeat(1000) + "...");
  }
}
