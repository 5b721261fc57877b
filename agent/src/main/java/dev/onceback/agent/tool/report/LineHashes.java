package dev.onceback.agent.tool.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code primaryLocationLineHash} of each line of a file, which is the only fingerprint that
 * GitHub reads. Its upload action computes the same value and warns of any other, so the method is
 * fixed: a polynomial over the next 100 characters that are not spaces or tabs, and then a number
 * that tells equal hashes apart.
 */
final class LineHashes {
  private static final int WINDOW = 100;
  private static final int BASE = 37;
  private static final char END_OF_FILE = 0xFFFF;

  private LineHashes() {}

  static List<String> of(String source) {
    String text = source.replaceAll("\r\n?", "\n").replaceAll("[ \t]", "") + END_OF_FILE;
    List<String> hashes = new ArrayList<>();
    Map<Long, Integer> seen = new HashMap<>();
    int start = 0;
    do {
      long hash = 0;
      for (int i = start; i < start + WINDOW; i++) {
        hash = hash * BASE + (i < text.length() ? text.charAt(i) : 0);
      }
      hashes.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
      start = text.indexOf('\n', start) + 1;
    } while (start > 0);
    return hashes;
  }
}
