package dev.onceback.agent.core.rewrite;

import java.nio.ByteBuffer;

/**
 * SHA-1, as FIPS 180-4 defines it, for serial versions only. {@code MessageDigest} will not do
 * while a class is loading: it fixes the JVM's security properties, perhaps before {@code main} has
 * named them, and loads the application's providers where no agent can see them.
 */
final class Sha1 {
  private static final int BLOCK_BYTES = 64;
  private static final int ROUNDS = 80;

  private Sha1() {}

  /** The digest, as five big-endian words. */
  static int[] of(byte[] message) {
    int blocks = (message.length + Long.BYTES) / BLOCK_BYTES + 1;
    ByteBuffer padded = ByteBuffer.allocate(blocks * BLOCK_BYTES);
    padded.put(message).put((byte) 0x80);
    padded.putLong(padded.capacity() - Long.BYTES, (long) message.length * Byte.SIZE).rewind();
    int[] state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
    while (padded.hasRemaining()) {
      absorbBlock(padded, state);
    }
    return state;
  }

  private static void absorbBlock(ByteBuffer input, int[] state) {
    int[] w = new int[ROUNDS];
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    int e = state[4];
    for (int t = 0; t < ROUNDS; t++) {
      w[t] =
          t < 16
              ? input.getInt()
              : Integer.rotateLeft(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
      int mixed =
          switch (t / 20) {
            case 0 -> ((b & c) | (~b & d)) + 0x5a827999;
            case 1 -> (b ^ c ^ d) + 0x6ed9eba1;
            case 2 -> ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
            default -> (b ^ c ^ d) + 0xca62c1d6;
          };
      int next = Integer.rotateLeft(a, 5) + mixed + e + w[t];
      e = d;
      d = c;
      c = Integer.rotateLeft(b, 30);
      b = a;
      a = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
  }
}
