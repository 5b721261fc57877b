package dev.onceback.it.cli;

import static dev.onceback.it.cli.Jars.LIBRARY;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each command gives a bad input one line, and {@code stubs} leaves its output as it was. */
class BadInputIT {
  private static final int MIB = 1 << 20;

  @Test
  void aMissingFile() throws IOException {
    assertRefused(Jars.fresh("missing.jar"), "no such file or folder");
  }

  @Test
  void aFileThatIsNoJar() throws IOException {
    assertRefused(Files.writeString(Jars.fresh("page.jar"), "<html>404</html>"), "it is not a jar");
    assertRefused(Files.writeString(Jars.fresh("empty.jar"), ""), "it is not a jar");
  }

  @Test
  void aTruncatedJar() throws IOException {
    byte[] whole = Files.readAllBytes(LIBRARY);

    assertRefused(
        Files.write(Jars.fresh("cut.jar"), Arrays.copyOf(whole, whole.length / 2)),
        "it is cut short or damaged");
  }

  @Test
  void aFileLargerThanItDeclares() throws IOException {
    assertRefused(declaring(10, "a/A.class"), "a/A.class is damaged");
  }

  @Test
  void aJarThatUnpacksToTooMuch() throws IOException {
    assertRefused(
        declaring(200 * MIB, "zeros"), "it unpacks to more than the limit of 100 times its size");
  }

  @Test
  void aFolderThatHoldsTooMuch() throws IOException {
    Path sparse = Jars.fresh("huge.bin");
    try (SeekableByteChannel file = Files.newByteChannel(sparse, CREATE_NEW, WRITE, SPARSE)) {
      file.position(4096L * MIB).write(ByteBuffer.allocate(1));

      assertRefused(sparse.getParent(), "it holds more than the limit of 4 GiB");
    } finally {
      Files.delete(sparse);
    }
  }

  @Test
  void aClassFileTooLarge() throws IOException {
    assertRefused(declaring(17 * MIB, "a/A.class"), "a/A.class is larger than the limit of 16 MiB");
  }

  @Test
  void jarsNestedTooDeeply() throws IOException {
    Path jar = LIBRARY;
    for (int depth = 1; depth <= 3; depth++) {
      Command.run("scan", jar).succeeded();
      jar = Jars.write("nest.jar", Map.of("BOOT-INF/lib/inner.jar", Files.readAllBytes(jar)));
    }

    assertRefused(jar, "its jars are nested deeper than the limit of 2 levels");
  }

  @Test
  void damageThatShowsOnlyWhileWritingLeavesNoDraft() throws IOException {
    Path damaged = declaring(10, "z.txt");
    Path output = Jars.fresh("stubs.jar");

    assertThat(Command.run("stubs", LIBRARY, damaged, "-o", output).refusal())
        .endsWith("z.txt is damaged.");
    assertThat(output.getParent()).isEmptyDirectory();
  }

  @Test
  void anOutputThatCannotBeWritten() {
    Path folder = Jars.fresh("any").getParent();

    assertThat(Command.run("stubs", LIBRARY, "-o", folder).refusal())
        .isEqualTo("Cannot write " + folder + ": it is a folder.");
  }

  @Test
  void noDamageToAJarOrAClassBringsAStackTrace() throws IOException {
    Random random = new Random(1);
    Map<String, byte[]> classes = Jars.read(LIBRARY);
    Path output = Jars.fresh("stubs.jar");
    for (int round = 0; round < 40; round++) {
      Map<String, byte[]> files = new HashMap<>();
      classes.forEach((path, content) ->
          files.put(path, random.nextBoolean() ? content : damage(content, random)));
      Path jar = Jars.write("classes.jar", files);
      Path zip =
          Files.write(jar.resolveSibling("zip.jar"), damage(Files.readAllBytes(LIBRARY), random));

      Command.run("scan", jar, "--all").succeeded();
      Command.run("check", jar).succeeded();
      Command.run("stubs", jar, "-o", output).succeeded();
      Command command = Command.run("stubs", zip, "-o", output);
      assertThat(command.status()).as("%s", command).isIn(0, 2);
    }
  }

  private static byte[] damage(byte[] content, Random random) {
    byte[] damaged = content.clone();
    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
    return damaged;
  }

  /** A jar with one file of a kilobyte, for which its directory declares another size. */
  private static Path declaring(int size, String path) throws IOException {
    Path jar = Jars.write("declared.jar", Map.of(path, new byte[1024]));
    byte[] bytes = Files.readAllBytes(jar);
    int header = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(header + 24, size);
    return Files.write(jar, bytes);
  }

  private static void assertRefused(Path input, String reason) throws IOException {
    Path output = Files.writeString(Jars.fresh("stubs.jar"), "old");
    String sentence = "Cannot read " + input + ": " + reason + ".";

    assertThat(Command.run("scan", input).refusal()).isEqualTo(sentence);
    assertThat(Command.run("check", input).refusal()).isEqualTo(sentence);
    assertThat(Command.run("stubs", LIBRARY, input, "-o", output).refusal()).isEqualTo(sentence);
    assertThat(output).hasContent("old");
    try (Stream<Path> files = Files.list(output.getParent())) {
      assertThat(files).containsExactly(output);
    }
  }
}
