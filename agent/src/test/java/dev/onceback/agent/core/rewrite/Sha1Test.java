package dev.onceback.agent.core.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Sha1Test {
  @Test
  void agreesWithTheJdkAtEveryLengthOfPadding() throws NoSuchAlgorithmException {
    Random random = new Random(1);
    for (int length = 0; length <= 300; length++) {
      byte[] message = new byte[length];
      random.nextBytes(message);
      int[] expected = new int[5];
      ByteBuffer.wrap(MessageDigest.getInstance("SHA-1").digest(message))
          .asIntBuffer()
          .get(expected);

      assertThat(Sha1.of(message)).as("%d bytes", length).isEqualTo(expected);
    }
  }
}
