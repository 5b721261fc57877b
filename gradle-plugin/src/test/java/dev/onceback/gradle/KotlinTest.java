package dev.onceback.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project that is written in Kotlin. */
class KotlinTest {
  private static TestBuild build;

  @BeforeAll
  static void copy(@TempDir Path scratch) throws IOException {
    build = TestBuild.of("src/test/projects/kotlin", scratch);
  }

  @Test
  void mainCodeCallsALibrarysOverloadAndTestsCallTheProjectsOwn() throws Exception {
    assertThat(build.succeeds("check").getOutput())
        .contains("Watched: ", "No findings in 1 report");

    assertThat(build.file("build/test-results/test/TEST-com.acme.StoreTest.xml"))
        .content()
        .contains("tests=\"1\" skipped=\"0\" failures=\"0\"");
    assertThat(
            Files.readString(
                build.file("build/classes/kotlin/main/com/acme/StoreKt.class"),
                StandardCharsets.ISO_8859_1))
        .contains("is an overload that the Onceback agent adds");
  }
}
