package dev.onceback.it.release;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Writes the stored files, with the jars of the checkout that {@code project.root} names. It
 * replaces none. The README beside them has the command.
 */
final class Recorder {
  private Recorder() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path absent = Program.compile("release/absent").classes();
    Files.copy(
        Program.compile("release/library", List.of(absent)).toJar("library.jar"), Release.LIBRARY);
    writeStubs();
    Files.copy(
        Program.compile("release/program", List.of(Release.STUBS)).toJar("program.jar"),
        Release.PROGRAM);
    Files.copy(Release.faults().folder().resolve("report.json"), Release.REPORT);

    write("api.txt", ApiListing.read());
    write("scan.json", Release.scan());
    write("every-key-scan.json", Release.scan(Release.CONFIG));
    write("keys.out", Release.configured(Release.LIBRARY, "app.Keys").out());
    write("overloads.out", Release.configured(Release.LIBRARY, "app.Overloads").out());
    write("presets/nio.txt", Release.nioOverloads());
    for (PresetLibrary library : PresetLibrary.all()) {
      write(library.file(), library.overloads());
    }
  }

  /** Placeholders quote the path of the properties file, so it is given as a relative one. */
  private static void writeStubs() throws IOException {
    Jvm jvm = new Jvm().flags("-jar");
    Files.copy(Release.CONFIG, jvm.folder().resolve("every-key.properties"));
    jvm.run(
            Build.AGENT.toString(),
            "stubs",
            Release.LIBRARY.toString(),
            "--config=every-key.properties",
            "-o",
            "stubs.jar")
        .succeeded();
    Files.copy(jvm.folder().resolve("stubs.jar"), Release.STUBS);
  }

  private static void write(String name, List<String> lines) throws IOException {
    Path file = Release.FOLDER.resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, lines, StandardOpenOption.CREATE_NEW);
  }
}
