package dev.onceback.agent.tool.attach;

import dev.onceback.agent.core.file.FileErrors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A process that is known to be a JVM. The JDK begins an attach by sending SIGQUIT, which kills
 * most other programs, so nothing is sent until that is certain to be harmless.
 *
 * @param proc the process's folder in /proc, on Linux
 */
record TargetJvm(long pid, @Nullable Path proc) {
  private static final Path PROC = Path.of("/proc");
  private static final long SIGQUIT = 1L << (3 - 1);
  private static final Pattern LAUNCHER = Pattern.compile("(?i)(.*[/\\\\])?javaw?(\\.exe)?");

  static TargetJvm of(long pid) {
    ProcessHandle process =
        pid <= 0 || pid > Integer.MAX_VALUE ? null : ProcessHandle.of(pid).orElse(null);
    if (process == null || pid == ProcessHandle.current().pid()) {
      throw noSuchProcess(pid);
    }
    if (!Files.exists(PROC.resolve("self/maps"))) {
      if (!LAUNCHER.matcher(process.info().command().orElse("")).matches()) {
        throw new AttachException(pid, "is not a java process of yours");
      }
      return new TargetJvm(pid, null);
    }
    Path proc = PROC.resolve(Long.toString(pid));
    try {
      inspect(pid, proc);
    } catch (NoSuchFileException e) {
      throw noSuchProcess(pid);
    } catch (AccessDeniedException e) {
      throw new AttachException(pid, "belongs to another user. Run the command as that user");
    } catch (IOException e) {
      throw new AttachException(pid, "cannot be examined: " + FileErrors.of(e));
    }
    return new TargetJvm(pid, proc);
  }

  private static void inspect(long pid, Path proc) throws IOException {
    List<String> status = read(proc.resolve("status")).lines().toList();
    if (!field(status, "Tgid").equals(Long.toString(pid))) {
      throw new AttachException(pid, "is only a thread of process " + field(status, "Tgid"));
    }
    if (!read(proc.resolve("maps")).contains("/libjvm.so")) {
      throw new AttachException(
          pid, "(" + field(status, "Name") + ") is not a JVM, and was left alone");
    }
    if (field(status, "State").regionMatches(true, 0, "T", 0, 1)) {
      throw new AttachException(pid, "is suspended, so it cannot answer");
    }
    // Such a JVM would answer the signal with a thread dump.
    List<String> arguments = List.of(read(proc.resolve("cmdline")).split("\0", -1));
    if (arguments.lastIndexOf("-XX:+DisableAttachMechanism")
        > arguments.lastIndexOf("-XX:-DisableAttachMechanism")) {
      throw new AttachException(
          pid, "was started with -XX:+DisableAttachMechanism. Restart it with -javaagent");
    }
    // With -Xrs a JVM leaves the signal fatal, but listens from the start, so that none is sent.
    String inside = field(status, "NSpid").replaceFirst(".*\\s", "");
    boolean listens =
        Files.exists(proc.resolve("root/tmp/.java_pid" + (inside.isEmpty() ? pid : inside)));
    if (!listens && (Long.parseUnsignedLong("0" + field(status, "SigCgt"), 16) & SIGQUIT) == 0) {
      throw new AttachException(
          pid, "is not listening: it is still starting, or has attaching turned off");
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  private static String field(List<String> status, String name) {
    return status.stream()
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1).strip())
        .findFirst()
        .orElse("");
  }

  private static AttachException noSuchProcess(long pid) {
    return new AttachException("There is no process " + pid + ". 'jps' lists the running JVMs.");
  }

  /** The folder for temporary files, as the process names it. */
  Path temporaryFolder() {
    return Path.of(proc != null ? "/tmp" : System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }

  /** Where we find what the process calls by an absolute path. It may have its own mounts. */
  Path locate(Path path) {
    return proc == null ? path : Path.of(proc + "/root" + path);
  }

  /** Gives a private file to the process's user, as root must for the process to read it. */
  void transferOwnership(Path file) throws IOException {
    if (proc != null) {
      UserPrincipal user = Files.getOwner(proc);
      FileOwnerAttributeView view =
          Files.getFileAttributeView(file, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS);
      if (!view.getOwner().equals(user)) {
        view.setOwner(user);
      }
    }
  }
}
