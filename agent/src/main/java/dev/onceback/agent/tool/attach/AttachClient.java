package dev.onceback.agent.tool.attach;

import dev.onceback.agent.core.attach.AttachFile;
import dev.onceback.agent.core.file.FileErrors;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.ByteBuddyAgent.AttachmentProvider;

/** Loads this jar into another JVM with a request, and brings back the reply. */
public final class AttachClient {
  /** Byte Buddy's other providers are for Java 8, or need JNA and native libraries. */
  private static final AttachmentProvider JDK = AttachmentProvider.ForModularizedVm.INSTANCE;

  private final TargetJvm target;
  private final int waitSeconds;

  /**
   * Examines the process, and sends it nothing yet.
   *
   * @param waitSeconds how long a request waits for its reply
   * @throws AttachException if it is not a JVM that can be reached
   */
  public AttachClient(long pid, int waitSeconds) {
    this.target = TargetJvm.of(pid);
    this.waitSeconds = waitSeconds;
  }

  /** Returns the agent's account of what it did, or throws {@link AttachException}. */
  public String attach(String options) {
    return send(new AttachFile.Message(AttachFile.ATTACH, options));
  }

  /** Returns the agent's account of what it did, or throws {@link AttachException}. */
  public String detach() {
    return send(new AttachFile.Message(AttachFile.DETACH, ""));
  }

  /** Returns the calls that are pending, ready to print, or throws {@link AttachException}. */
  public String pending(boolean json) {
    return send(new AttachFile.Message(AttachFile.PENDING, json ? AttachFile.JSON : ""));
  }

  private String send(AttachFile.Message request) {
    if (!JDK.attempt().isAvailable()) {
      throw new AttachException("This Java has no module jdk.attach. Run the command with a JDK.");
    }
    Path jar = ownJar();
    Path folder = target.temporaryFolder();
    try {
      Path file = Files.createTempFile(target.locate(folder), "onceback-", ".attach");
      file.toFile().deleteOnExit();
      AttachFile attachFile = new AttachFile(file);
      attachFile.write(request);
      target.transferOwnership(file);
      String failure;
      AttachFile.Message reply;
      try {
        failure = loadInTime(jar, AttachFile.PREFIX + folder.resolve(file.getFileName()));
        reply = attachFile.read();
      } catch (TimeoutException e) {
        throw new AttachException(target.pid(), explainSilence(request));
      } finally {
        Files.deleteIfExists(file); // So a JVM that wakes up later finds no request.
      }
      return switch (reply.word()) {
        case AttachFile.OK -> reply.text();
        case AttachFile.REFUSED -> throw new AttachException(reply.text());
        default -> throw new AttachException(target.pid(), failure);
      };
    } catch (IOException e) {
      throw new AttachException(
          target.pid(), "cannot be sent a request through " + folder + ": " + FileErrors.of(e));
    }
  }

  /** The JDK waits for the target without a limit, and cannot be interrupted, so a daemon does. */
  private String loadInTime(Path jar, String argument) throws TimeoutException {
    FutureTask<String> loading = new FutureTask<>(() -> load(jar, argument));
    Thread thread = new Thread(loading, "onceback-attach");
    thread.setDaemon(true);
    thread.start();
    try {
      return loading.get(waitSeconds, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AttachException(target.pid(), "had not answered when the command was interrupted");
    }
  }

  private String explainSilence(AttachFile.Message request) {
    return "did not answer within "
        + (waitSeconds == 1 ? "1 second" : waitSeconds + " seconds")
        + ". It may be paused, deadlocked or very busy; --wait allows longer"
        + (request.word().equals(AttachFile.PENDING)
            ? ""
            : ". The request is withdrawn, but if that JVM has begun it, it may still finish");
  }

  /** Returns what to say if there is no reply. */
  private String load(Path jar, String argument) {
    try {
      ByteBuddyAgent.attach(jar.toFile(), Long.toString(target.pid()), argument, JDK);
      return "loaded the agent, which gave no answer. See that JVM's standard error";
    } catch (IllegalStateException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return explain(Objects.requireNonNullElse(cause.getMessage(), cause.toString()).strip(), jar);
    }
  }

  private static String explain(String message, Path jar) {
    if (message.contains("EnableDynamicAgentLoading")) {
      return "does not allow agents to be loaded. Restart it with -XX:+EnableDynamicAgentLoading,"
          + " or with -javaagent";
    }
    if (message.contains("doesn't respond within")
        || message.contains("not ready to participate")) {
      return "did not start listening. It may be paused, hung or still starting";
    }
    if (message.contains("Agent JAR not found")) {
      return "cannot read " + jar + ". Copy the jar to where it can";
    }
    if (message.contains("failed to initialize")) {
      return "could not start the agent, which needs Java 17 or later. See that JVM's standard error";
    }
    return "refused the agent: " + message.replaceFirst("\\.$", "");
  }

  private Path ownJar() {
    Path jar;
    try {
      jar = Path.of(AttachClient.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    if (jar.toString().contains("=")) {
      throw new AttachException(
          "A JVM cannot load an agent from " + jar + ", which has '=' in it.");
    }
    if (!Files.isRegularFile(target.locate(jar))) {
      throw new AttachException(
          target.pid(), "cannot see " + jar + ". If it is in a container, run the command there");
    }
    return jar;
  }
}
