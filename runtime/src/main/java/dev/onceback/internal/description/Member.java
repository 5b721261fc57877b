package dev.onceback.internal.description;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class, or one of its methods: {@code com.acme.Store}, {@code com.acme.Store#get} or, with the
 * number of parameters, {@code com.acme.Store#get/2}.
 *
 * @param type the class's internal name
 * @param arity the number of parameters, or -1 for any
 */
public record Member(String type, @Nullable String method, int arity) {

  /**
   * The names that the class may have, since {@code Outer.Inner} is written for {@code
   * Outer$Inner}.
   */
  public List<String> spellings() {
    List<String> names = new ArrayList<>();
    char[] name = type.toCharArray();
    names.add(type);
    for (int i = name.length - 1; i > 0; i--) {
      if (name[i] == '/') {
        name[i] = '$';
        names.add(new String(name));
      }
    }
    return names;
  }

  @Override
  public String toString() {
    return type.replace('/', '.')
        + (method == null ? "" : "#" + method)
        + (arity < 0 ? "" : "/" + arity);
  }
}
