package dev.onceback.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginOptionsTest {
  private static final Path BASE = Path.of("one,two").toAbsolutePath();

  private final PluginOptions options = new PluginOptions(BASE);

  @Test
  void listsMaySpanLinesAndElements() throws Exception {
    options.add("include", "\n  com.acme.*\n  org.acme.Store#get\n");
    options.add("include", "net.acme.A, net.acme.B");
    options.add("include", null);
    assertThat(options.commandFlags())
        .containsExactly("--include=com.acme.*:org.acme.Store#get:net.acme.A:net.acme.B");
  }

  @Test
  void optionsOfARunningJvmGoOnlyToTheAgent() throws Exception {
    options.add("preset", "okhttp");
    options.add("log", "off");
    assertThat(options.commandFlags()).containsExactly("--preset=okhttp");
    assertThat(options.agentFlag(Path.of("a.jar"), Map.of()))
        .isEqualTo("-javaagent:a.jar=preset=okhttp,log=off");
  }

  @Test
  void pathsStartAtTheProjectAndKeepTheirCommas() throws Exception {
    options.add("config", "rules.properties");
    options.add("report", "mine.json");
    assertThat(options.agentFlag(Path.of("a.jar"), Map.of("report", "%p.json")))
        .isEqualTo(
            "-javaagent:a.jar=config=\"" + BASE.resolve("rules.properties") + "\",report=%p.json");
  }

  @Test
  void neitherAJarNorAClassFileLearnsWhereTheProjectWasBuilt() throws Exception {
    options.add("config", BASE.resolve("conf/rules.properties").toString());
    options.add("report", "logs/%p.json");
    assertThat(options.toQuote()).isEqualTo("config=conf/rules.properties,report=logs/%p.json");
    assertThat(options.toEmbed())
        .isEqualTo("config=\"" + BASE.resolve("conf/rules.properties") + "\",report=logs/%p.json");
  }

  @Test
  void aLibraryIsAChoiceForTheStubsAndTheAgentAlike() throws Exception {
    options.add("library", "com.acme.*, org.acme.*");
    options.requireChoice();
    assertThat(options.commandFlags()).containsExactly("--library=com.acme.*:org.acme.*");
    assertThat(options.agentFlag(Path.of("a.jar"), Map.of()))
        .isEqualTo("-javaagent:a.jar=library=com.acme.*:org.acme.*");
  }

  @Test
  void choosingNoClassIsRefused() throws Exception {
    options.add("mode", "strict");
    assertThatThrownBy(options::requireChoice).hasMessageContaining("No class is chosen");
  }

  @Test
  void namedRulesCannotSilentlyReplaceTheUsersFile(@TempDir Path folder) throws Exception {
    options.add("config", "mine.properties");
    options.add("rule.store.include", "com.acme.Store");
    assertThatThrownBy(() -> options.saveNamedRules(folder.resolve("rules.properties")))
        .hasMessageContainingAll("rule.store.include", "mine.properties");
  }
}
