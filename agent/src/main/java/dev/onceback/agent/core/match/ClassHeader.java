package dev.onceback.agent.core.match;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the names at the start of a class file, for the filters, which must work without Byte
 * Buddy.
 */
public final class ClassHeader {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;

  /** The size of each kind of constant, by its tag, without the tag and a string's bytes. */
  private static final int[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private ClassHeader() {}

  /** The class's internal name; null if the file is damaged, which the JVM will report. */
  public static @Nullable String nameIn(byte[] file) {
    List<String> names = names(file);
    return names.isEmpty() ? null : names.get(0);
  }

  /** The superclass and the interfaces; none if the file is damaged. */
  static List<String> supertypes(byte[] file) {
    List<String> names = names(file);
    return names.isEmpty() ? names : names.subList(1, names.size());
  }

  private static List<String> names(byte[] file) {
    try {
      int[] offsets = new int[u2(file, 8)];
      int at = 10;
      for (int i = 1; i < offsets.length; i++) {
        int tag = file[at++];
        offsets[i] = at;
        at += SIZES[tag] + (tag == UTF8 ? u2(file, at) : 0);
        i += tag == LONG || tag == DOUBLE ? 1 : 0;
      }
      List<String> names = new ArrayList<>();
      names.add(className(file, offsets, u2(file, at + 2)));
      if (u2(file, at + 4) != 0) {
        names.add(className(file, offsets, u2(file, at + 4)));
      }
      for (int i = 0; i < u2(file, at + 6); i++) {
        names.add(className(file, offsets, u2(file, at + 8 + 2 * i)));
      }
      return names;
    } catch (IndexOutOfBoundsException damaged) {
      return List.of();
    }
  }

  private static String className(byte[] file, int[] offsets, int index) {
    int text = offsets[u2(file, offsets[index])];
    return new String(file, text + 2, u2(file, text), StandardCharsets.UTF_8);
  }

  private static int u2(byte[] file, int at) {
    return (file[at] & 0xff) << 8 | (file[at + 1] & 0xff);
  }
}
