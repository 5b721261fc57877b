package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import java.util.StringJoiner;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * A method that a rule takes.
 *
 * @param pattern the pattern that chose it
 * @param valueType that of the first value that a success brings
 * @param overload the overload that this class declares for it, if it does
 * @param overloadNote why it declares none; empty if it does
 */
public record CallbackMethod(
    MethodDescription.InDefinedShape method,
    Rule rule,
    ClassPattern pattern,
    Shape shape,
    Generic valueType,
    Verdict verdict,
    Handling handling,
    @Nullable Overload overload,
    String overloadNote) {

  public TypeDescription owner() {
    return method.getDeclaringType();
  }

  /** The method's name in findings. */
  public String id() {
    return id(method);
  }

  /** Like {@code com.acme.Store#get(java.lang.String,com.acme.Callback)}. */
  public static String id(MethodDescription method) {
    String owner = method.getDeclaringType().asErasure().getName();
    StringJoiner text = new StringJoiner(",", owner + "#" + method.getName() + "(", ")");
    for (TypeDescription parameter : method.getParameters().asTypeList().asErasures()) {
      text.add(parameter.getActualName());
    }
    return text.toString();
  }

  /** Whether what the method does at run time may yet show that it was taken wrongly. */
  public boolean isOnTrial() {
    return verdict.confidence() != Verdict.Confidence.CERTAIN
        && (verdict.inferred() || rule.guardsBoundary());
  }

  public boolean hasBody() {
    return !method.isAbstract() && !method.isNative();
  }

  /**
   * Whether a call must be given more of the method's arguments than one callback. The mode plays
   * no part, since it can be switched.
   */
  public boolean needsArguments() {
    return shape.slots().size() > 1
        || rule.guarantees().throwsToCallback()
        || (rule.guarantees().timeoutNanos() > 0
            && (shape.failsWithArguments() || rule.description().failValue() != null));
  }

  CallbackMethod with(Overload added) {
    return new CallbackMethod(
        method, rule, pattern, shape, valueType, verdict, handling, added, "");
  }

  CallbackMethod without(String reason) {
    return new CallbackMethod(
        method, rule, pattern, shape, valueType, verdict, handling, null, reason);
  }
}
