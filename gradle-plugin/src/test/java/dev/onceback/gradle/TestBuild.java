package dev.onceback.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gradle.testkit.runner.BuildResult;
import org.gradle.testkit.runner.GradleRunner;
import org.gradle.tooling.GradleConnector;
import org.gradle.tooling.ProjectConnection;
import org.gradle.tooling.model.idea.IdeaProject;
import org.gradle.tooling.model.idea.IdeaSingleEntryLibraryDependency;

/**
 * A copy of a project, which Gradle builds with both of its caches on and deprecations as errors.
 * Its {@code mavenLocal()} holds the plugin as it is published, and the jars of Maven's build.
 */
record TestBuild(Path folder) {
  private static final String VERSION = System.getProperty("onceback.version");
  private static final Path REPOSITORY = Path.of("build/repository").toAbsolutePath();
  private static final File USER_HOME = new File("build/test-kit").getAbsoluteFile();

  /** The copy's name has a space and an apostrophe, which every path must survive. */
  static TestBuild of(String project, Path scratch) throws IOException {
    install("agent");
    install("junit");
    Path original = Path.of(project);
    Path copy = scratch.resolve("user's project");
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(original.relativize(file).toString()));
      }
    }
    Files.writeString(
        copy.resolve("gradle.properties"),
        """
        org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
        kotlin.compiler.execution.strategy=in-process
        oncebackVersion=%s
        junitVersion=%s
        """
            .formatted(VERSION, System.getProperty("junit.version")));
    Files.writeString(
        scratch.resolve("init.gradle"),
        """
        beforeSettings { it.buildCache.local.directory = new File(it.rootDir.parentFile, 'cache') }
        allprojects { pluginManager.withPlugin('idea') { idea.module.downloadSources = false } }
        """);
    return new TestBuild(copy);
  }

  private static void install(String module) throws IOException {
    String name = "onceback-" + module;
    Path jar = Path.of("..", module, "target", name + ".jar");
    assertThat(jar).as("Run mvn package first.").exists();
    Path folder =
        Files.createDirectories(REPOSITORY.resolve("dev/onceback/" + name + "/" + VERSION));
    Path copy = folder.resolve(name + "-" + VERSION + ".jar");
    if (Files.notExists(copy) || Files.mismatch(jar, copy) >= 0) {
      Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    Files.writeString(
        folder.resolve(name + "-" + VERSION + ".pom"),
        "<project><groupId>dev.onceback</groupId><artifactId>%s</artifactId><version>%s</version></project>"
            .formatted(name, VERSION));
  }

  BuildResult succeeds(String... arguments) {
    return runner(arguments).build();
  }

  BuildResult fails(String... arguments) {
    return runner(arguments).buildAndFail();
  }

  private GradleRunner runner(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--configuration-cache", "--build-cache", "--warning-mode=fail"));
    all.addAll(
        List.of(
            "-Dmaven.repo.local=" + REPOSITORY,
            "-I",
            folder.resolveSibling("init.gradle").toString()));
    return GradleRunner.create()
        .withTestKitDir(USER_HOME)
        .withProjectDir(folder.toFile())
        .withArguments(all);
  }

  /** The libraries that an IDE is told of, when it imports the project. */
  List<File> ideLibraries() {
    GradleConnector connector =
        GradleConnector.newConnector()
            .useInstallation(new File(System.getProperty("gradle.home")))
            .useGradleUserHomeDir(USER_HOME)
            .forProjectDirectory(folder.toFile());
    try (ProjectConnection connection = connector.connect()) {
      return connection
          .model(IdeaProject.class)
          .withArguments(
              "-Dmaven.repo.local=" + REPOSITORY,
              "-I",
              folder.resolveSibling("init.gradle").toString())
          .get()
          .getModules()
          .stream()
          .flatMap(module -> module.getDependencies().stream())
          .filter(IdeaSingleEntryLibraryDependency.class::isInstance)
          .map(library -> ((IdeaSingleEntryLibraryDependency) library).getFile())
          .toList();
    } finally {
      connector.disconnect();
    }
  }

  Path file(String path) {
    return folder.resolve(path);
  }

  /** What {@code java} prints, on either stream. */
  String java(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return execute(command);
  }

  /** The same for any program, which runs outside the project. */
  String execute(List<String> command) throws IOException, InterruptedException {
    Path out = folder.resolveSibling("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(out.getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(out);
  }
}
