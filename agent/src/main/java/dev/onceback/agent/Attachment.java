package dev.onceback.agent;

import dev.onceback.agent.config.ConfigException;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Serves the {@code attach} and {@code detach} commands inside the target JVM.
 *
 * <p>A request is a command, the path of a file for the reply, and the options, joined by line
 * feeds. The attach API carries nothing back, so the reply goes to that file: {@code ok} or {@code
 * refused}, a line feed, and a sentence. Bare options, as {@code jcmd} would pass them, mean {@code
 * attach}.
 */
final class Attachment {
  private static @Nullable Installation current;

  private Attachment() {}

  static void serve(String request, Instrumentation instrumentation) {
    String[] parts = request.split("\n", 3);
    boolean bare = parts.length < 3;
    String status = "ok";
    String sentence;
    try {
      sentence =
          !bare && parts[0].equals("detach")
              ? detach()
              : attach(bare ? request : parts[2], instrumentation);
    } catch (RuntimeException | LinkageError e) {
      status = "refused";
      sentence =
          e instanceof ConfigException
              ? String.valueOf(e.getMessage())
              : "The agent could not start: " + e;
    }
    try {
      if (bare) {
        Log.warn(sentence);
      } else {
        Files.writeString(Path.of(parts[1]), status + "\n" + sentence, StandardCharsets.UTF_8);
      }
    } catch (IOException | InvalidPathException unreachable) {
      Log.warn(sentence);
    }
  }

  /** A second attach replaces the first, once its options are known to be good. */
  private static String attach(String options, Instrumentation instrumentation) {
    Installation.check(options);
    boolean replacing = current != null;
    if (replacing) {
      detach();
    }
    Installation next = Installation.prepare(options, instrumentation);
    current = next;
    int rewritten = next.startLate();
    return (replacing ? "Replaced the earlier options. " : "")
        + "Guarding "
        + rewritten
        + " loaded "
        + (rewritten == 1 ? "class" : "classes")
        + ", and any that load from now on. Classes that are already loaded cannot gain overloads.";
  }

  private static String detach() {
    Installation attached = current;
    if (attached == null) {
      throw new ConfigException(
          "Onceback is not attached to this JVM. An agent given with -javaagent cannot be detached.");
    }
    current = null;
    attached.stop();
    return "Detached. Calls that are under way keep their guards.";
  }
}
