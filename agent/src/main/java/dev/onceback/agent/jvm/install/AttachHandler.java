package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.attach.AttachFile;
import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.jvm.report.PendingDump;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Serves the {@code attach}, {@code detach} and {@code pending} commands inside the target JVM,
 * through a {@link AttachFile}. Bare options, as {@code jcmd} would pass them, mean {@code attach},
 * and the reply goes to the log.
 */
final class AttachHandler {
  private static @Nullable Installation current;

  private AttachHandler() {}

  static void serve(String argument, Instrumentation instrumentation) {
    if (!argument.startsWith(AttachFile.PREFIX)) {
      Log.warn(answer(new AttachFile.Message(AttachFile.ATTACH, argument), instrumentation).text());
      return;
    }
    try {
      AttachFile file = new AttachFile(Path.of(argument.substring(AttachFile.PREFIX.length())));
      file.write(answer(file.read(), instrumentation));
    } catch (IOException | InvalidPathException e) {
      Log.warn("A request to attach or detach cannot be answered: " + e);
    }
  }

  private static AttachFile.Message answer(
      AttachFile.Message request, Instrumentation instrumentation) {
    try {
      return new AttachFile.Message(
          AttachFile.OK,
          switch (request.word()) {
            case AttachFile.ATTACH -> attach(request.text(), instrumentation);
            case AttachFile.DETACH -> detach();
            case AttachFile.PENDING -> pending(request.text().equals(AttachFile.JSON));
            default ->
                throw new ConfigException("That JVM already has another version of Onceback.");
          });
    } catch (ConfigException e) {
      return new AttachFile.Message(AttachFile.REFUSED, String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError e) {
      return new AttachFile.Message(AttachFile.REFUSED, "The agent could not start: " + e);
    }
  }

  /** A second attach replaces the first, once its options are known to be good. */
  private static String attach(String options, Instrumentation instrumentation) {
    Installation next = Installation.prepareLate(options, instrumentation);
    Installation earlier = current;
    current = next;
    int rewritten = next.startLate(earlier);
    return (earlier != null ? "Replaced the earlier options. " : "")
        + "Guarding "
        + rewritten
        + (rewritten == 1 ? " loaded class" : " loaded classes")
        + ", and any that load from now on. Classes that are already loaded cannot gain overloads."
        + (Installation.hasStartedWithJvm()
            ? " Methods that -javaagent guards keep its options."
            : "");
  }

  private static String pending(boolean json) {
    if (current == null && !Installation.hasStartedWithJvm()) {
      throw new ConfigException(
          "That JVM is not running Onceback, so its calls are not known. Start it with -javaagent,"
              + " or use 'attach' to follow the calls that it makes from now on.");
    }
    boolean attached = current != null;
    return json ? PendingDump.json(attached) : PendingDump.text(attached);
  }

  private static String detach() {
    Installation attached = current;
    if (attached == null) {
      throw new ConfigException(
          Installation.hasStartedWithJvm()
              ? "That JVM was given Onceback with -javaagent, which cannot be detached."
              : "Onceback is not attached to that JVM.");
    }
    current = null;
    attached.stop();
    return "Detached. Calls that are under way keep their guards.";
  }
}
