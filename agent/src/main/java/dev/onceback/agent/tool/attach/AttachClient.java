package dev.onceback.agent.tool.attach;

import dev.onceback.agent.core.attach.AttachFile;
import dev.onceback.agent.core.file.FileErrors;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.ByteBuddyAgent.AttachmentProvider;

/** Loads this jar into another JVM with a request, and brings back the reply. */
public final class AttachClient {
  /** Byte Buddy's other providers are for Java 8, or need JNA and native libraries. */
  private static final AttachmentProvider JDK = AttachmentProvider.ForModularizedVm.INSTANCE;

  private final TargetJvm target;

  /**
   * Examines the process, and sends it nothing yet.
   *
   * @throws AttachException if it is not a JVM that can be reached
   */
  public AttachClient(long pid) {
    target = TargetJvm.of(pid);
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
      String failure = load(jar, AttachFile.PREFIX + folder.resolve(file.getFileName()));
      AttachFile.Message reply = attachFile.read();
      Files.delete(file);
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
