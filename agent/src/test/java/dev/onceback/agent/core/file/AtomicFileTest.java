package dev.onceback.agent.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void createsMissingFolders() throws IOException {
    write(folder.resolve("a/b/out.txt"), "new");

    assertThat(folder.resolve("a/b/out.txt")).hasContent("new");
  }

  @Test
  void aFailedWriteKeepsTheOldContentAndLeavesNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };

    assertThatIOException().isThrownBy(() -> AtomicFile.at(file).replace(failing));

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.txt");
  }

  @Test
  void theContentMayCloseTheStream() throws IOException {
    Path file = folder.resolve("out.txt");

    AtomicFile.at(file)
        .replace(out -> {
          out.write('x');
          out.close();
        });

    assertThat(file).hasContent("x");
  }

  @Test
  void refusesAFolderAndAPathThroughAFile() throws IOException {
    Path file = Files.createFile(folder.resolve("plain"));

    assertThat(refusal(folder)).isEqualTo("it is a folder");
    assertThat(refusal(file.resolve("a/out.txt"))).isEqualTo(file + " is not a folder");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughALinkEvenToAFileYetToBeMade() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real/out.txt"));

    write(link, "first");
    write(link, "second");

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real/out.txt")).hasContent("second");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesALoopOfLinks() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

    assertThat(refusal(link)).isEqualTo("its symbolic links form a loop");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsPermissions() throws IOException {
    Path file = Files.createFile(folder.resolve("private"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));

    write(file, "new");

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void refusesASpecialFileAndALinkToOne() throws IOException {
    Path special = folder.resolve("special");
    try (ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      socket.bind(UnixDomainSocketAddress.of(special));

      assertThat(refusal(special)).isEqualTo("it is not a regular file");
      assertThat(refusal(Files.createSymbolicLink(folder.resolve("link"), special)))
          .isEqualTo("it is not a regular file");
    }
  }

  private static void write(Path file, String text) throws IOException {
    AtomicFile.at(file).replace(out -> out.write(text.getBytes(UTF_8)));
  }

  private static String refusal(Path file) {
    return FileErrors.of(catchThrowableOfType(IOException.class, () -> AtomicFile.at(file)));
  }
}
