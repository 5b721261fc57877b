package dev.onceback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallFailedExceptionTest {
  private final Object reply = new Object();
  private final List<Object> arguments = Arrays.asList(403, null, reply);
  private final CallFailedException failed =
      new CallFailedException("denied", 403, reply, arguments);

  @Test
  void holdsWhatTheLibraryGave() {
    assertThat(failed).isInstanceOf(IllegalStateException.class).hasMessage("denied");
    assertThat(failed.status()).isEqualTo(403);
    assertThat(failed.reply()).isSameAs(reply);
  }

  @Test
  void itsArgumentsCannotChange() {
    arguments.set(0, 200);

    assertThat(failed.arguments()).containsExactly(403, null, reply);
    assertThatThrownBy(() -> failed.arguments().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void isSerializedWithoutTheLibrarysObjects() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(failed);
    }
    CallFailedException copy =
        (CallFailedException)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(copy).hasMessage("denied");
    assertThat(copy.reply()).isNull();
    assertThat(copy.arguments()).isEmpty();
  }
}
