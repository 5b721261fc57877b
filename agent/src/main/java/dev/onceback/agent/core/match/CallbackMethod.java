package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.call.Trial;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import java.util.List;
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

  /** What the runtime is told of it. */
  public SiteDescription describe() {
    Trial trial =
        verdict.confidence() == Verdict.Confidence.POSSIBLE
            ? Trial.IN_DOUBT
            : isOnTrial() ? Trial.ON_TRIAL : Trial.NONE;
    return new SiteDescription(
        id(),
        shape,
        handling,
        rule.description().conventions(),
        rule.guarantees(),
        trial,
        verdict.confidence() == Verdict.Confidence.CERTAIN,
        overload == null ? Cancel.NEVER : overload.cancel(),
        rule.guardsBoundary() ? rule.selection().includes() : List.of(),
        rule.selection().trusted());
  }

  /** The same, for an override that calls an inherited body. */
  CallbackMethod overriding(MethodDescription.InDefinedShape body, Handling needed) {
    return new CallbackMethod(body, rule, pattern, shape, valueType, verdict, needed, null, "");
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
