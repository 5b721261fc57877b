package dev.onceback.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * A user's program, compiled from one folder of {@code src/test/programs}. The folder {@code
 * support} is compiled into each.
 *
 * @param libraries the original jars, which it runs on even if it was compiled against stubs
 */
public record Program(Path classes, List<Path> libraries) {
  private static final Path SOURCES = Build.ROOT.resolve("integration-tests/src/test/programs");

  /** Programs misuse callbacks and futures on purpose. */
  private static final String ERROR_PRONE =
      "-Xplugin:ErrorProne -Xep:FutureReturnValueIgnored:OFF -Xep:DefaultPackage:OFF";

  /** Shared, so that Error Prone is loaded once. */
  private static @Nullable ClassLoader linter;

  public static Program compile(String folder) {
    return compile(folder, List.of());
  }

  public static Program compile(String folder, List<Path> libraries) {
    return new Program(javac(folder, libraries), libraries);
  }

  /**
   * Compiles against stubs.
   *
   * @param stubbed which of the libraries to make stubs of
   * @param flags for the {@code stubs} command, such as {@code --preset okhttp}
   */
  public static Program compileAgainstStubs(
      String folder, List<Path> libraries, List<Path> stubbed, String... flags) {
    List<Path> classPath = new ArrayList<>(libraries);
    classPath.add(0, stubs(libraries, stubbed, flags));
    return new Program(javac(folder, classPath), libraries);
  }

  public static Path stubs(List<Path> libraries, List<Path> stubbed, String... flags) {
    Path stubs = Build.scratch("stubs").resolve("stubs.jar");
    List<String> command =
        new ArrayList<>(
            List.of("stubs", "-o", stubs.toString(), "--classpath", Build.join(libraries)));
    command.addAll(List.of(flags));
    stubbed.forEach(jar -> command.add(jar.toString()));
    Jvm.commandLine(command.toArray(String[]::new)).succeeded();
    return stubs;
  }

  /** A JVM with this program and its libraries on its class path. */
  public Jvm jvm() {
    return new Jvm().classPath(classes).classPath(libraries);
  }

  /** Packs the classes, but not the support classes, as a library. */
  public Path toJar(String name) {
    Path jar = Build.scratch("jar").resolve(name);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(each -> !each.startsWith(classes.resolve("support")))
              .sorted()
              .toList()) {
        out.putNextEntry(
            new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar;
  }

  private static synchronized Path javac(String folder, List<Path> classPath) {
    Path classes = Build.scratch(folder.replace('/', '-'));
    List<String> options =
        new ArrayList<>(
            List.of(
                "-g",
                "--release",
                String.valueOf(Jdk.OLDEST),
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                classPath.isEmpty() ? classes.toString() : Build.join(classPath)));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files =
            javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> own = Files.walk(SOURCES.resolve(folder));
        Stream<Path> support = Files.walk(SOURCES.resolve("support"))) {
      boolean lint = Boolean.getBoolean("programs.lint");
      if (lint) {
        options.addAll(
            List.of(ERROR_PRONE, "-XDcompilePolicy=simple", "--should-stop=ifError=FLOW"));
      }
      List<Path> java =
          Stream.concat(own, support).filter(file -> file.toString().endsWith(".java")).toList();
      boolean compiled =
          javac
              .getTask(
                  messages,
                  lint ? withLinter(files) : files,
                  null,
                  options,
                  null,
                  files.getJavaFileObjectsFromPaths(java))
              .call();
      assertThat(compiled).as("%s", messages).isTrue();
      assertThat(messages.toString()).doesNotContain("errorprone.info");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return classes;
  }

  private static JavaFileManager withLinter(StandardJavaFileManager files)
      throws MalformedURLException {
    if (linter == null) {
      List<URL> jars = new ArrayList<>();
      for (Path jar :
          Libraries.of(
              "com.google.errorprone:error_prone_core:"
                  + System.getProperty("error-prone.version"))) {
        jars.add(jar.toUri().toURL());
      }
      ClassLoader own =
          new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      linter = new ClassLoader(own) {}; // javac closes a loader that it can.
    }
    return new ForwardingJavaFileManager<JavaFileManager>(files) {
      @Override
      public ClassLoader getClassLoader(Location location) {
        return linter;
      }
    };
  }
}
