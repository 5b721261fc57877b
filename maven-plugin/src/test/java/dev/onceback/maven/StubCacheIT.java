package dev.onceback.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs the packaged agent, which brings its own libraries. */
class StubCacheIT {
  @TempDir private Path folder;
  private Path classes;
  private Path config;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void makeLibrary() throws Exception {
    classes = folder.resolve("classes");
    config = Files.writeString(folder.resolve("rules.properties"), "include = acme.*");
    Files.createFile(folder.resolve("agent.jar"));
    compile("get");
  }

  private void compile(String method) throws Exception {
    compile(method, "BiConsumer<String, Throwable>");
  }

  private void compile(String method, String callback) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Store.java"),
            "package acme; public interface Store { void %s(java.util.function.%s callback); }"
                .formatted(method, callback));
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, "-d", classes.toString(), source.toString()))
        .isZero();
  }

  private Map<Path, Path> update() throws Exception {
    Log log =
        new SystemStreamLog() {
          @Override
          public void warn(CharSequence content) {
            warnings.add(content.toString());
          }
        };
    PluginOptions options = new PluginOptions(folder);
    options.add("config", config.toString());
    return new StubCache(folder.resolve("agent.jar"), options, log)
        .update(folder.resolve("stubs"), Map.of(classes, "acme/store.jar"), List.of());
  }

  @Test
  void unchangedInputsRunNoCommand() throws Exception {
    Map<Path, Path> first = update();
    FileTime time = Files.getLastModifiedTime(config);
    Files.setLastModifiedTime(Files.writeString(config, "refused = acme.*"), time);
    assertThat(update()).isEqualTo(first).hasSize(1);
  }

  @Test
  void stubsFollowTheirOriginal() throws Exception {
    byte[] before = Files.readAllBytes(update().get(classes));
    compile("fetch");
    assertThat(Files.readAllBytes(update().get(classes))).isNotEqualTo(before);
  }

  @Test
  void stubsGoWhenTheRulesNoLongerChooseThem() throws Exception {
    Path stubs = update().get(classes);
    Files.writeString(config, "include = other.*");
    assertThat(update()).isEmpty();
    assertThat(stubs).doesNotExist();
  }

  @Test
  void aFutureThatCannotFailGetsAWarning() throws Exception {
    compile("get", "Consumer<String>");
    Files.writeString(config, "include = acme.Store#get");
    update();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("acme.Store#get", "this future cannot fail");
  }

  @Test
  void deletedStubsComeBack() throws Exception {
    Path stubs = update().get(classes);
    Files.delete(stubs);
    assertThat(update().get(classes)).isEqualTo(stubs).isNotEmptyFile();
  }
}
