package dev.onceback.agent.jvm.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;

/**
 * Marks a report that could not be replaced, so that nobody takes it for the whole story. It
 * overwrites a few bytes in place, which needs neither room on the disk nor a writable folder.
 */
final class StaleMark {
  /** Every report has this within its first {@link #HEAD_BYTES}. */
  static final String CURRENT = "\"stale\": false";

  private static final String STALE = "\"stale\": true ";
  private static final int HEAD_BYTES = 48;

  private StaleMark() {}

  /** Deletes a report that cannot even be marked. */
  static void putOn(File report) {
    if (!report.isFile()) {
      return;
    }
    try (RandomAccessFile file = new RandomAccessFile(report, "rw")) {
      byte[] head = new byte[HEAD_BYTES];
      file.readFully(head);
      int position = new String(head, US_ASCII).indexOf(CURRENT);
      if (position >= 0) {
        file.seek(position);
        file.write(STALE.getBytes(US_ASCII));
      }
    } catch (IOException e) {
      report.delete();
    }
  }
}
