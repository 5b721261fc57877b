package dev.onceback.agent.jvm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainClassTest {
  @Test
  void argumentsAndTheModuleAreLeftOut() {
    assertThat(MainClass.of("a.Main --key secret/x", "classes")).isEqualTo("a.Main");
    assertThat(MainClass.of("app/a.Main", "")).isEqualTo("a.Main");
  }

  @Test
  void aJarNamesItsApplicationRatherThanItsLauncher(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("my app.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", "boot.Launcher");
    manifest.getMainAttributes().putValue("Start-Class", "a.Main");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();

    assertThat(MainClass.of(jar + " argument", jar.toString())).isEqualTo("a.Main");
  }
}
