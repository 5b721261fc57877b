package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;

/** What a command did. It runs from the packaged jar, but in this JVM, as under a build tool. */
record Command(int status, String out, String err) {
  private static final Method RUN = entryPoint();

  private static Method entryPoint() {
    try {
      return new URLClassLoader(
              new URL[] {Build.AGENT.toUri().toURL()}, ClassLoader.getPlatformClassLoader())
          .loadClass("dev.onceback.agent.cli.Main")
          .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Command run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    try {
      int status = (int) RUN.invoke(null, new PrintWriter(out), new PrintWriter(err), words);
      return new Command(status, out.toString(), err.toString());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  Command succeeded() {
    assertThat(status).as("exit status, after%n%s%s", out, err).isZero();
    return this;
  }

  /** The one line with which the command gave up. */
  String refusal() {
    assertThat(status).as("exit status, after%n%s%s", out, err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("onceback: ");
    return err.strip().substring("onceback: ".length());
  }
}
