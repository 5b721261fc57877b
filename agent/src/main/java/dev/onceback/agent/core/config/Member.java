package dev.onceback.agent.core.config;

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
  static Member parse(String text, Setting setting) {
    int hash = text.indexOf('#');
    String type = (hash < 0 ? text : text.substring(0, hash)).strip().replace('.', '/');
    for (String part : type.split("/", -1)) {
      setting.identifier(part);
    }
    if (hash < 0) {
      return new Member(type, null, -1);
    }
    int slash = text.indexOf('/', hash);
    String method =
        setting.identifier(text.substring(hash + 1, slash < 0 ? text.length() : slash).strip());
    return new Member(type, method, slash < 0 ? -1 : setting.number(text.substring(slash + 1), 0));
  }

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
