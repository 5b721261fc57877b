package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Overload;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/** A callback method where it is first declared, with the classes that give it a body. */
record ScanRow(CallbackMethod method, List<Implementation> implementations) {

  /**
   * A class whose own code implements the method.
   *
   * @param name its binary name
   * @param taken null if the rules do not take the method there
   */
  record Implementation(String name, @Nullable CallbackMethod taken) {
    boolean guarded() {
      return taken != null;
    }
  }

  String confidence() {
    return method.verdict().confidence().name().toLowerCase(Locale.ROOT);
  }

  /**
   * Why it was taken: by its declaration and, if it has no body, by those of its implementations.
   */
  List<String> evidence() {
    return Stream.concat(
            Stream.of(method),
            implementations.stream().map(Implementation::taken).filter(Objects::nonNull).limit(3))
        .flatMap(each -> each.verdict().evidence().stream())
        .distinct()
        .toList();
  }

  /** Like {@code get(String, Callback<V>)}. */
  static String signature(MethodDescription method) {
    return (method.isStatic() ? "static " : "")
        + method.getName()
        + list(Generics.parametersOf(method), method.isVarArgs());
  }

  /** Like {@code CompletableFuture<V> get(String)}; null if the method gains none. */
  @Nullable String overload() {
    Overload overload = method.overload();
    if (overload == null) {
      return null;
    }
    return Generics.toSource(overload.result())
        + " "
        + overload.name()
        + list(overload.parameters(), overload.isVarArgs());
  }

  private static String list(List<Generic> types, boolean varargs) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    types.forEach(type -> text.add(Generics.toSource(type)));
    return varargs ? text.toString().replace("[])", "...)") : text.toString();
  }
}
