package dev.onceback.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Holds the README and the task pages to what their commands really print. */
class ManualIT {
  private static final List<String> TASKS =
      List.of(
          "double-callback", "check", "lost-callback", "futures", "weaving", "ci", "production");
  private static final Set<String> NOT_IN_A_CLONE = Set.of("target", "build", ".gradle", ".git");

  /** Spares the second build what the sample does not need, and the first has just done. */
  private static final String SHORTCUTS =
      " -pl sample-app -am -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip";

  /**
   * To save time the pages do not wait for the sample's build. They run in a second clone, on jars
   * of the names that it must turn out to have made.
   */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFreshCloneRunsTheSampleAndEveryCommandAsShown() throws Exception {
    Path built = freshClone();
    Path seeded = freshClone();
    List<Path> jars = new ArrayList<>(List.of(seed(Build.AGENT, seeded, "agent/target")));
    jars.add(seed(Build.RUNTIME, seeded, "runtime/target"));
    for (Path jar : Libraries.of("com.squareup.okhttp3:okhttp:3.14.2")) {
      jars.add(seed(jar, seeded, "sample-app/target/lib"));
    }
    String repository = " '-Dmaven.repo.local=" + System.getProperty("local.repository") + "'";

    try (Terminal builder = new Terminal(built);
        Terminal reader = new Terminal(seeded)) {
      Terminal.Job sample = builder.start(setUpCommands().get(0) + SHORTCUTS + repository);
      followPages(reader);
      assertThat(sample.await()).as("%s", sample.output()).isZero();
      assertThat(sample.output())
          .contains("never-called: okhttp3.RealCall#enqueue", "brian is followed by carol");
    }
    assertThat(jars).allSatisfy(jar -> assertThat(built.resolve(jar)).isRegularFile());
  }

  private static void followPages(Terminal terminal) throws IOException, InterruptedException {
    Page readme = Page.of("README.md");
    assertThat(readme.languages()).as("the tested blocks").containsExactly("console", "sh", "java");
    terminal.follow(readme.steps());
    for (String task : TASKS) {
      List<Page.Step> steps = Page.of("docs/" + task + ".md").steps();
      assertThat(steps).as(task).isNotEmpty();
      terminal.follow(steps);
    }
  }

  /** It is compared and not run, since it is what runs this test. */
  @Test
  void ciRunsTheReadmesTestCommand() throws IOException {
    assertThat(Files.readAllLines(Build.ROOT.resolve(".ci/run")))
        .filteredOn(line -> line.startsWith("mvn "))
        .extracting(line -> line.replace(" -B --no-transfer-progress", ""))
        .containsExactly(setUpCommands().get(1));
  }

  @Test
  void theReadmesJavaIsFromAnExampleThatIsRun() throws IOException {
    String example = Files.readString(Build.ROOT.resolve("docs/examples/src/shop/Status.java"));

    assertThat(Page.of("README.md").linesIn("java"))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(example).contains(line.strip()));
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    for (Page page : pages()) {
      for (String link : page.links()) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page.file()).exists();
        if (parts.length == 2 && target.toString().endsWith(".md")) {
          assertThat(Page.of(target).anchors())
              .as("%s in %s", link, page.file())
              .contains(parts[1]);
        }
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Page.of("README.md").links())
        .map(Build.ROOT::resolve)
        .containsAll(children(Build.ROOT.resolve("docs"), ".md"));
  }

  @Test
  void outputThatHasDriftedIsNoticed() {
    List<String> shown = List.of("Paid in 1.5 ms", "[onceback] a ... z", "[onceback]   ...");

    assertThat(ShownOutput.matches(shown, "[onceback] a b z\nPaid in 20.0 ms\n[onceback] c\n"))
        .isTrue();
    assertThat(
            List.of(
                "Paid in 1.5 ms\n",
                "Paid in 1.5 ms\n[onceback] a b y\n",
                "Paid in 1.5 ms\nAgain\n[onceback] a b z\n"))
        .noneMatch(output -> ShownOutput.matches(shown, output));
  }

  private static List<String> setUpCommands() throws IOException {
    List<String> lines = Page.of("README.md").linesIn("sh");
    assertThat(lines).hasSize(2);
    return lines.stream().map(line -> line.replaceFirst(" +#.*", "")).toList();
  }

  private static List<Page> pages() throws IOException {
    List<Page> pages = new ArrayList<>(List.of(Page.of("README.md")));
    for (Path file : children(Build.ROOT.resolve("docs"), ".md")) {
      pages.add(Page.of(file));
    }
    return pages;
  }

  private static Path freshClone() throws IOException {
    Path clone = Build.scratch("clone");
    copy(Build.ROOT, clone);
    return clone;
  }

  /** Returns the copy's path within the clone. */
  private static Path seed(Path jar, Path clone, String folder) throws IOException {
    Path copy = Files.createDirectories(clone.resolve(folder)).resolve(jar.getFileName());
    return clone.relativize(Files.copy(jar, copy));
  }

  private static void copy(Path from, Path to) throws IOException {
    for (Path child : children(from, "")) {
      String name = child.getFileName().toString();
      if (NOT_IN_A_CLONE.contains(name)) {
        continue;
      }
      if (Files.isDirectory(child)) {
        copy(child, Files.createDirectory(to.resolve(name)));
      } else {
        Files.copy(child, to.resolve(name));
      }
    }
  }

  private static List<Path> children(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }
}
