package dev.onceback.internal.shape;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type of one of a callback's arguments, from a class file or from a loaded class. */
public interface TypeView {
  /** The binary name, or a primitive's keyword. */
  String name();

  boolean isThrowable();

  /** The names of an enum's constants; none for any other type. */
  List<String> constants();

  /** Those, or the constants of a class that is used as an enum is, where that can be told. */
  default List<String> namedValues() {
    return constants();
  }

  /** What the public method of this name and no parameters returns; null if there is none. */
  @Nullable TypeView getter(String name);
}
