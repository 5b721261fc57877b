package dev.onceback.agent.core.match;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a class file declares, by names alone. The filters read it for every class that is loaded,
 * so it works without Byte Buddy, and decodes only what it is asked for.
 */
public final class ClassHeader {
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;

  /** The size of each kind of constant, by its tag, without the tag and a string's bytes. */
  private static final int[] SIZES = {
    0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final byte[] file;
  private final int[] offsets;

  /** Where the class's flags are, just after the constants. */
  private final int start;

  record Method(int access, String name, String descriptor) {}

  /**
   * Like each of its methods, this throws {@link IndexOutOfBoundsException} if the file is damaged.
   */
  ClassHeader(byte[] file) {
    this.file = file;
    offsets = new int[u2(8)];
    int at = 10;
    for (int i = 1; i < offsets.length; i++) {
      int tag = file[at++];
      offsets[i] = at;
      at += SIZES[tag] + (tag == UTF8 ? u2(at) : 0);
      i += tag == LONG || tag == DOUBLE ? 1 : 0;
    }
    start = at;
  }

  /** The class's internal name; null if the file is damaged, which the JVM will report. */
  public static @Nullable String nameIn(byte[] file) {
    try {
      ClassHeader header = new ClassHeader(file);
      return header.className(header.start + 2);
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
  }

  /** The superclass and the interfaces; none if the file is damaged. */
  public static List<String> supertypes(byte[] file) {
    try {
      return new ClassHeader(file).supertypes();
    } catch (IndexOutOfBoundsException damaged) {
      return List.of();
    }
  }

  int access() {
    return u2(start);
  }

  List<String> supertypes() {
    List<String> names = new ArrayList<>();
    if (u2(start + 4) != 0) {
      names.add(className(start + 4));
    }
    for (int i = 0; i < u2(start + 6); i++) {
      names.add(className(start + 8 + 2 * i));
    }
    return names;
  }

  List<Method> methods() {
    int at = start + 8 + 2 * u2(start + 6);
    int fields = u2(at);
    at += 2;
    for (int i = 0; i < fields; i++) {
      at = afterMember(at);
    }
    List<Method> methods = new ArrayList<>();
    int count = u2(at);
    at += 2;
    for (int i = 0; i < count; i++) {
      methods.add(new Method(u2(at), text(u2(at + 2)), text(u2(at + 4))));
      at = afterMember(at);
    }
    return methods;
  }

  private int afterMember(int member) {
    int at = member + 8;
    for (int left = u2(member + 6); left > 0; left--) {
      at += 6 + (u2(at + 2) << 16 | u2(at + 4));
    }
    return at;
  }

  private String className(int at) {
    return text(u2(offsets[u2(at)]));
  }

  private String text(int constant) {
    return new String(file, offsets[constant] + 2, u2(offsets[constant]), StandardCharsets.UTF_8);
  }

  private int u2(int at) {
    return (file[at] & 0xff) << 8 | (file[at + 1] & 0xff);
  }
}
