package dev.onceback.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WovenFolderTest {
  @TempDir Path target;
  private WovenFolder folder;

  @BeforeEach
  void compileAndWeave() throws IOException {
    folder = WovenFolder.of(Files.createDirectory(target.resolve("classes")), target);
    Files.writeString(folder.classes().resolve("A"), "a");
    Files.writeString(folder.classes().resolve("B"), "b");
    weave("woven");
  }

  /** Stands for the command, which changes each file and adds one beside it. */
  private void weave(String options) throws IOException {
    folder.saveOriginals();
    for (Path old : files(Files.createDirectories(folder.woven()))) {
      Files.delete(old);
    }
    for (Path file : files(folder.originals())) {
      Files.writeString(
          folder.woven().resolve(file.getFileName()), options + " " + Files.readString(file));
      Files.writeString(folder.woven().resolve(file.getFileName() + "$"), "companion");
    }
    Files.writeString(folder.woven().resolve(".onceback-woven"), "marker");
    folder.install();
  }

  private static List<Path> files(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.sorted().toList();
    }
  }

  private void assertHolds(String... contents) throws IOException {
    assertThat(files(folder.classes())).map(Files::readString).containsExactly(contents);
  }

  @Test
  void newOptionsAreAppliedToTheOriginals() throws IOException {
    weave("strict");

    assertHolds("strict a", "companion", "strict b", "companion");
  }

  @Test
  void aRecompiledClassIsWovenAgainAndADeletedOneLosesItsCompanion() throws IOException {
    Files.writeString(folder.classes().resolve("A"), "new a");
    Files.delete(folder.classes().resolve("B"));
    weave("woven");

    assertHolds("woven new a", "companion");
  }

  @Test
  void anUnchangedFileIsNotTouched() throws IOException {
    Path file = Files.setLastModifiedTime(folder.classes().resolve("A"), FileTime.fromMillis(0));
    weave("woven");

    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }

  @Test
  void checkIsGivenWhatTheCompilerWrote() throws IOException {
    Files.writeString(folder.classes().resolve("A"), "new a");

    assertThat(files(folder.unwoven())).map(Files::readString).containsExactly("new a", "b");
  }

  @Test
  void skippingRestoresWhatTheCompilerWrote() throws IOException {
    folder.restore();

    assertHolds("a", "b");
  }
}
