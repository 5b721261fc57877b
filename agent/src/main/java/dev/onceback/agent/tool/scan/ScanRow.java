package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.JavaType;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Overload;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A callback method where it is first declared, with the classes that give it a body. */
record ScanRow(CallbackMethod method, List<Implementation> implementations) {
  private static final int VARARGS = 0x80;

  /**
   * A class whose own code implements the method.
   *
   * @param name its internal name
   * @param guarded whether the rules take the method there
   */
  record Implementation(String name, boolean guarded) {}

  /** Like {@code get(String, Callback<V>)}. */
  static String signature(MethodInfo method) {
    return (method.is(Modifier.STATIC) ? "static " : "")
        + method.name()
        + list(method.parameters(), method.is(VARARGS));
  }

  /** Like {@code CompletableFuture<V> get(String)}; null if the method gains none. */
  @Nullable String overload() {
    Overload overload = method.overload();
    if (overload == null) {
      return null;
    }
    List<JavaType> kept = overload.kept().stream().map(method.method().parameters()::get).toList();
    return overload.result()
        + " "
        + overload.name()
        + list(kept, (overload.access() & VARARGS) != 0);
  }

  private static String list(List<JavaType> types, boolean varargs) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    types.forEach(type -> text.add(type.toString()));
    return varargs ? text.toString().replace("[])", "...)") : text.toString();
  }
}
