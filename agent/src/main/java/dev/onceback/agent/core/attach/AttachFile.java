package dev.onceback.agent.core.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file in which a command leaves its request, and the agent then its reply. The attach API
 * carries at most a kilobyte one way, and nothing back. The agent's argument is {@code @} and the
 * file's path; the file holds a word, a line feed and a text.
 */
public record AttachFile(Path file) {
  public static final String PREFIX = "@";

  /** A request, whose text is the options. */
  public static final String ATTACH = "attach";

  /** A request without a text. */
  public static final String DETACH = "detach";

  /** A request, whose text is {@link #JSON} or empty. */
  public static final String PENDING = "pending";

  public static final String JSON = "json";

  /** A reply, whose text says what was done. */
  public static final String OK = "ok";

  /** A reply, whose text says why nothing was done. */
  public static final String REFUSED = "refused";

  private static final int MOST_BYTES = 1 << 28;

  /** A request or a reply. */
  public record Message(String word, String text) {}

  public Message read() throws IOException {
    try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
      String content = new String(in.readNBytes(MOST_BYTES), UTF_8);
      int end = content.indexOf('\n');
      return new Message(content.substring(0, Math.max(end, 0)), content.substring(end + 1));
    }
  }

  /** Never creates the file, so that a command that has gone is left nothing to clear up. */
  public void write(Message message) throws IOException {
    byte[] content = (message.word() + "\n" + message.text()).getBytes(UTF_8);
    Files.write(file, content, WRITE, TRUNCATE_EXISTING, NOFOLLOW_LINKS);
  }
}
