package dev.onceback.it.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The Kotlin compiler. */
public final class Kotlin {
  private static final String VERSION = "2.4.21";

  public static final Path STDLIB = Libraries.jar("org.jetbrains.kotlin:kotlin-stdlib:" + VERSION);

  private Kotlin() {}

  /** Compiles one folder of {@code src/test/programs}, and returns the folder of its classes. */
  public static Path compile(String folder, Path... libraries) {
    Path classes = Build.scratch("kotlin");
    List<Path> classPath = Stream.concat(Stream.of(STDLIB), Stream.of(libraries)).toList();
    new Jvm()
        .classPath(Libraries.of("org.jetbrains.kotlin:kotlin-compiler-embeddable:" + VERSION))
        .run(
            "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
            "-no-stdlib",
            "-no-reflect",
            "-jvm-target=17",
            "-classpath=" + Build.join(classPath),
            "-d=" + classes,
            Build.ROOT.resolve("integration-tests/src/test/programs").resolve(folder).toString())
        .succeeded();
    return classes;
  }
}
