package dev.onceback.it.release;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Writes the stored files of the version that is its argument, with the jars of the checkout that
 * {@code project.root} names. It replaces none. The README beside them has the command.
 */
record Recorder(Release release) {
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    new Recorder(new Release(args[0])).writeAll();
  }

  private void writeAll() throws IOException, ReflectiveOperationException {
    Path absent = Program.compile("release/absent").classes();
    Files.copy(
        Program.compile("release/library", List.of(absent)).toJar("library.jar"),
        release.library());
    Files.copy(configured("stubs", release.library(), "--config"), release.stubs());
    Files.copy(
        Program.compile("release/program", List.of(release.stubs())).toJar("program.jar"),
        release.program());
    writeEmbeddedJar();
    Files.copy(release.faults().folder().resolve("report.json"), release.report());
    InProcess.commandLine(
            "report", release.report(), "--write-baseline", release.file("baseline.txt"))
        .succeeded();

    write("api.txt", ApiListing.read());
    write("pending.json", release.pending());
    write("scan.json", release.scan());
    write("every-key-scan.json", release.scan(release.config()));
    write("keys.out", release.configured(release.library(), "app.Keys").out());
    write("overloads.out", release.configured(release.library(), "app.Overloads").out());
    write("presets/nio.txt", release.nioOverloads());
    for (PresetLibrary library : PresetLibrary.all()) {
      write(library.file(), library.overloads());
    }
    for (InferredLibrary library : InferredLibrary.all()) {
      write(library.file(), library.overloads());
    }
  }

  /**
   * The jar that a command writes. Placeholders quote the path of the properties file, so it is
   * given as a relative one.
   */
  private Path configured(String command, Path input, String option) throws IOException {
    Jvm jvm = new Jvm().flags("-jar");
    Files.copy(release.config(), jvm.folder().resolve("every-key.properties"));
    jvm.run(
            Build.AGENT.toString(),
            command,
            input.toString(),
            option + "=every-key.properties",
            "-o",
            "out.jar")
        .succeeded();
    return jvm.folder().resolve("out.jar");
  }

  private void writeEmbeddedJar() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "app.Overloads");
    Path application = Build.scratch("application").resolve("application.jar");
    try (ZipOutputStream out = new JarOutputStream(Files.newOutputStream(application), manifest)) {
      copyWithoutAgent(release.library(), out);
      copyWithoutAgent(release.program(), out);
    }
    Path embedded = configured("embed", application, "config");
    try (ZipOutputStream out =
        new ZipOutputStream(
            Files.newOutputStream(release.file("embedded.jar"), StandardOpenOption.CREATE_NEW))) {
      copyWithoutAgent(embedded, out);
    }
  }

  private static void copyWithoutAgent(Path jar, ZipOutputStream out) throws IOException {
    try (ZipFile in = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.getName().startsWith("dev/onceback/")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.getInputStream(entry).transferTo(out);
        }
      }
    }
  }

  private void write(String name, List<String> lines) throws IOException {
    Path file = release.file(name);
    Files.createDirectories(file.getParent());
    Files.write(file, lines, StandardOpenOption.CREATE_NEW);
  }
}
