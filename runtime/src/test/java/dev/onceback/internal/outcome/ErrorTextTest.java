package dev.onceback.internal.outcome;

import static dev.onceback.internal.outcome.Channels.at;
import static dev.onceback.internal.outcome.Channels.call;
import static dev.onceback.internal.outcome.Channels.channel;
import static dev.onceback.internal.outcome.Channels.given;
import static dev.onceback.internal.outcome.Channels.leaf;
import static dev.onceback.internal.outcome.Channels.member;
import static dev.onceback.internal.description.FailureSigns.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.CallFailedException;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Expression.Form;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Role;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ErrorTextTest {
  public record Problem(Object getError, Object getMessage) {}

  public static final class Awkward {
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
    assertThat(new ErrorText(new Problem(List.of(Optional.of("first"), "second"), null)).text()).isEqualTo("first");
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
