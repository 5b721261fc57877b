package dev.onceback.agent.core.file;

import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;

/**
 * A file that is replaced by renaming a finished draft over it, so that a reader finds the old
 * content or the new and never a part. One thread at a time may replace it.
 */
public final class AtomicFile {
  /** Writes what the file is to hold. It may close the stream, and need not. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private final Path path;
  private final Path folder;
  private final Path draft;

  private AtomicFile(Path path, Path folder) {
    this.path = path;
    this.folder = folder;
    this.draft = folder.resolve(".onceback-" + Long.toHexString(System.nanoTime()) + ".tmp");
  }

  /**
   * Creates missing folders and follows symbolic links, so that a link stays a link. Refuses what a
   * rename would destroy: a folder, a device, a pipe or a read-only file.
   */
  public static AtomicFile at(Path given) throws IOException {
    Path path = given.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path parent = path.getParent();
      if (parent == null || Files.isDirectory(path)) {
        throw refusal(given, "it is a folder");
      }
      Path folder = create(parent).toRealPath();
      path = folder.resolve(path.getFileName());
      if (holdsDescriptors(folder) || (Files.exists(path) && !Files.isRegularFile(path))) {
        throw refusal(given, "it is not a regular file");
      }
      if (!Files.isSymbolicLink(path)) {
        if (Files.exists(path) && !Files.isWritable(path)) {
          throw new AccessDeniedException(given.toString());
        }
        return new AtomicFile(path, folder);
      }
      path = folder.resolve(Files.readSymbolicLink(path));
    }
    throw refusal(given, "its symbolic links form a loop");
  }

  /** The file's real path. */
  public Path path() {
    return path;
  }

  /** Whether the file has these very bytes, so that there is no need to replace it. */
  public boolean holds(byte[] bytes) {
    if (path.toFile().length() != bytes.length) {
      return false;
    }
    try (InputStream in = new FileInputStream(path.toFile())) {
      return Arrays.equals(in.readAllBytes(), bytes);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** If this throws, the file is as it was and no draft is left. */
  public void replace(Content content) throws IOException {
    create(folder);
    createDraft();
    boolean moved = false;
    try {
      // Not a channel: the first one loads the JVM's network library, which would read
      // java.net.preferIPv4Stack before the application's main method could set it.
      try (OutputStream file = new FileOutputStream(draft.toFile())) {
        copyPermissions();
        OutputStream buffered = new BufferedOutputStream(file);
        content.writeTo(buffered);
        buffered.flush();
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      moved = true;
    } finally {
      if (!moved) {
        draft.toFile().delete();
      }
    }
  }

  /**
   * Has the JVM remove a draft that is unfinished when its shutdown hooks end. Returns false if
   * they have ended, so that it is too late to begin one.
   */
  public boolean discardDraftAtExit() {
    try {
      draft.toFile().deleteOnExit();
      return true;
    } catch (IllegalStateException | LinkageError hooksHaveEnded) {
      return false;
    }
  }

  private void createDraft() throws IOException {
    boolean created;
    try {
      created = draft.toFile().createNewFile();
    } catch (IOException e) {
      throw refusal(path, FileErrors.of(e));
    }
    if (!created) {
      throw refusal(path, draft + " is in the way");
    }
  }

  private void copyPermissions() {
    PosixFileAttributeView old =
        Files.exists(path) ? Files.getFileAttributeView(path, PosixFileAttributeView.class) : null;
    if (old != null) {
      try {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      } catch (IOException unsupported) {
        // Some mounts have one mode for every file, which the draft then has already.
      }
    }
  }

  private static Path create(Path folder) throws IOException {
    Path existing = folder;
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null && !Files.isDirectory(existing)) {
      throw refusal(folder, existing + " is not a folder");
    }
    return folder.equals(existing) ? folder : Files.createDirectories(folder);
  }

  /** /dev/stdout leads through such a folder to whichever file holds the process's output. */
  private static boolean holdsDescriptors(Path folder) {
    return folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev"));
  }

  private static IOException refusal(Path path, String reason) {
    return new FileSystemException(path.toString(), null, reason);
  }
}
