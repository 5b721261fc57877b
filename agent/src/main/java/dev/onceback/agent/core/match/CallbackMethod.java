package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A method that a rule takes.
 *
 * @param pattern the pattern that chose it
 * @param overload the overload that this class declares for it, if it does
 * @param overloadNote why it declares none; empty if it does
 */
public record CallbackMethod(
    ClassFile owner,
    MethodInfo method,
    Rule rule,
    ClassPattern pattern,
    Shape shape,
    @Nullable Overload overload,
    String overloadNote) {

  /** The method's name in findings. */
  public String id() {
    return id(owner, method);
  }

  /** Like {@code com.acme.Store#get(java.lang.String,com.acme.Callback)}. */
  public static String id(ClassFile owner, MethodInfo method) {
    StringJoiner text =
        new StringJoiner(",", owner.name().replace('/', '.') + "#" + method.name() + "(", ")");
    for (JavaType parameter : method.erased().types()) {
      text.add(binaryName(parameter));
    }
    return text.toString();
  }

  private static String binaryName(JavaType type) {
    if (type instanceof JavaType.ArrayOf array) {
      return binaryName(array.element()) + "[]";
    }
    return type instanceof JavaType.Named named ? named.name().replace('/', '.') : type.toString();
  }

  /** Whether a call must be given more of the method's arguments than one callback. */
  public boolean needsArguments() {
    return shape.slots().size() > 1 || rule.guarantees().mayFailCallback();
  }

  CallbackMethod with(Overload added) {
    return new CallbackMethod(owner, method, rule, pattern, shape, added, "");
  }

  CallbackMethod without(String reason) {
    return new CallbackMethod(owner, method, rule, pattern, shape, null, reason);
  }
}
