package dev.onceback.internal.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * A name as its whole words, in lower case. So {@code markDeleteComplete} holds {@code complete},
 * and {@code settle} does not hold {@code set}.
 */
public record Words(List<String> all) {
  /** Splits at underscores, at digits and between the humps of camel case. */
  public static Words of(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      boolean letter = i < name.length() && Character.isLetter(name.charAt(i));
      if (!letter || startsWord(name, i)) {
        if (i > start) {
          words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
        }
        start = letter ? i : i + 1;
      }
    }
    return new Words(words);
  }

  /** The words of a class's simple name. */
  public static Words ofType(String binaryName) {
    return of(
        binaryName.substring(
            Math.max(binaryName.lastIndexOf('.'), binaryName.lastIndexOf('$')) + 1));
  }

  /** In {@code PNCallback}, the last capital of a run belongs to the next word. */
  private static boolean startsWord(String name, int i) {
    return i > 0
        && Character.isUpperCase(name.charAt(i))
        && (!Character.isUpperCase(name.charAt(i - 1))
            || (i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1))));
  }

  public String first() {
    return all.isEmpty() ? "" : all.get(0);
  }

  public String last() {
    return all.isEmpty() ? "" : all.get(all.size() - 1);
  }

  public boolean hasAny(List<String> wanted) {
    return !Collections.disjoint(all, wanted);
  }

  public boolean startsWithAny(List<String> wanted) {
    return wanted.contains(first());
  }

  public boolean endsWithAny(List<String> wanted) {
    return wanted.contains(last());
  }
}
