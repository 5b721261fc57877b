package dev.onceback.agent.core.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;

/** Why a file could not be read or written. NIO's own messages are often the bare path. */
public final class FileErrors {
  private FileErrors() {}

  /** A phrase to follow "Cannot write FILE: ", without a full stop. */
  public static String of(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NotDirectoryException) {
      return e.getMessage() + " is not a folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is in the way";
    }
    String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    if (reason == null || reason.isEmpty()) {
      return e.getClass().getSimpleName();
    }
    boolean capitalised = reason.length() > 1 && Character.isLowerCase(reason.charAt(1));
    return capitalised ? Character.toLowerCase(reason.charAt(0)) + reason.substring(1) : reason;
  }

  /** Whether a write failed for lack of room, which may pass, and not for a fault in the path. */
  public static boolean isLackOfRoom(IOException e) {
    if (!(e instanceof FileSystemException named)) {
      return true; // The file was open by then.
    }
    String reason = of(named).toLowerCase(Locale.ROOT);
    return reason.startsWith("no space left")
        || reason.endsWith("quota exceeded")
        || reason.startsWith("there is not enough space");
  }
}
