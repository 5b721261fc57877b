package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A JVM that is too old for the agent. This one stands in for it, and is given a jar in which
 * everything that Java 8 could not load claims to be from a later Java than its own.
 */
class OldJvmIT {
  private static final int JAVA_8 = 52;
  private static final int MAJOR_VERSION = 6;
  private static final Path HELLO = Program.compile("ship/hello").toJar("hello.jar");
  private static final String WARNING =
      "[onceback] The agent needs Java 17 or later and this is Java "
          + System.getProperty("java.version")
          + ", so the application runs without it.";

  private static Path tooNew(Path jar) throws IOException {
    Map<String, byte[]> files = Jars.read(jar);
    files.forEach((path, content) -> {
      if (path.startsWith("dev/onceback/")
          && path.endsWith(".class")
          && ByteBuffer.wrap(content).getShort(MAJOR_VERSION) > JAVA_8) {
        ByteBuffer.wrap(content).putShort(MAJOR_VERSION, Short.MAX_VALUE);
      }
    });
    return Jars.write("too-new.jar", files);
  }

  private static Path application() throws IOException {
    Map<String, byte[]> files = Jars.read(HELLO);
    files.put(Jars.MANIFEST, Jars.bytes("Manifest-Version: 1.0\nMain-Class: app.Hello\n"));
    return Jars.write("app.jar", files);
  }

  @Test
  void aFlagPrintsOneLineAndTheApplicationRuns() throws IOException {
    Run run =
        new Jvm()
            .flags("-javaagent:" + tooNew(Build.AGENT) + "=include=acme.*", "-jar")
            .run(application().toString());

    assertThat(run.succeeded().out()).containsExactly("Hello");
    assertThat(run.err().lines()).containsExactly(WARNING);
  }

  @Test
  void soDoesAnEmbeddedAgent() throws IOException {
    Path embedded = Jars.fresh("embedded.jar");
    Command.run("embed", application(), "include=acme.*", "-o", embedded).succeeded();

    Run run = new Jvm().flags("-jar").run(tooNew(embedded).toString());

    assertThat(run.succeeded().out()).containsExactly("Hello");
    assertThat(run.err().lines()).containsExactly(WARNING);
  }

  @Test
  void aCommandSaysWhatItNeeds() throws IOException {
    Run run = new Jvm().flags("-jar").run(tooNew(Build.AGENT).toString(), "--help");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).startsWith("onceback: The commands need Java 17");
  }
}
