package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.containsAny;
import static dev.onceback.internal.shape.Vocabulary.isFailure;
import static dev.onceback.internal.shape.Vocabulary.isStream;
import static dev.onceback.internal.shape.Vocabulary.meansFailure;
import static dev.onceback.internal.shape.Vocabulary.meansStream;
import static dev.onceback.internal.shape.Vocabulary.meansSuccess;
import static dev.onceback.internal.shape.Vocabulary.stem;
import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Verdict.Confidence;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the completions that are not plain at a glance: ones that are not last, that report by
 * a status or a result, or that only the method's body tells from a listener. It does so by writing
 * the description that a preset would have.
 */
final class Inference {
  private static final List<String> COMPLETION = words("complet result done finish response reply");
  private static final List<String> OUTCOME_TYPES = words("Result Try Outcome");
  private static final List<String> STATUS_GETTERS =
      words("getResultCode getStatusCode getStatus getCode resultCode statusCode");

  /** Zero, as in C; HTTP's; and the usual names of constants. */
  private static final List<String> OK_CODES =
      words("0 200 201 202 204 OK SUCCESS SUCCEEDED SUCCESSFUL COMPLETED DONE");

  private final MethodDescription.InDefinedShape method;
  private final List<Generic> parameters;
  private final Rule rule;
  private final TypeResolver types;
  private final EvidenceReader code;

  /** A callback, the rule as it would describe that, and why. */
  record Inferred(
      CallbackFinder.Candidate candidate, Rule rule, Confidence confidence, String reason) {}

  Inference(
      MethodDescription.InDefinedShape method, Rule rule, TypeResolver types, EvidenceReader code) {
    this.method = method;
    this.parameters = Generics.parametersOf(method);
    this.rule = rule;
    this.types = types;
    this.code = code;
  }

  /** The likeliest of the parameters, and among equals the last; null if none is a completion. */
  @Nullable Inferred find() {
    Inferred best = null;
    for (int position = parameters.size() - 1; position >= 0; position--) {
      Inferred found = at(position);
      if (found != null && (best == null || found.confidence().compareTo(best.confidence()) < 0)) {
        best = found;
      }
    }
    return best;
  }

  private @Nullable Inferred at(int position) {
    Generic type = CallbackType.classOf(parameters.get(position));
    if (type == null
        || type.asErasure().getName().startsWith("java.lang.")
        || type.asErasure().isFinal()) {
      return null;
    }
    if (!type.isInterface()
        && !containsAny(
            stem(type.asErasure().getSimpleName()), words("callback handler listener"))) {
      return null;
    }
    List<ResolvedMethod> methods = types.methodsOf(type);
    List<ResolvedMethod> abstracts = new ArrayList<>();
    for (ResolvedMethod each : methods) {
      if (each.isAbstract()) {
        abstracts.add(each);
      }
    }
    Inferred pair = successAndFailure(position, methods, abstracts);
    return pair != null || abstracts.size() != 1 || !abstracts.get(0).isVoid()
        ? pair
        : sole(position, type.asErasure(), abstracts.get(0));
  }

  private @Nullable Inferred successAndFailure(
      int position, List<ResolvedMethod> methods, List<ResolvedMethod> abstracts) {
    Set<String> successes = new LinkedHashSet<>();
    Set<String> failures = new LinkedHashSet<>();
    for (ResolvedMethod each : methods) {
      // Beside abstract ones, a method with a body is a convenience, which ends in one of those.
      if (each.declared.isPublic() && (each.isAbstract() || abstracts.isEmpty())) {
        if (meansSuccess(each.name()) && each.errorPosition(true) < 0) {
          successes.add(each.name());
        } else if (isFailure(each.name()) && each.isVoid() && each.errorPosition() >= 0) {
          failures.add(each.name());
        }
      }
    }
    for (ResolvedMethod other : abstracts) {
      String stem = stem(other.name());
      boolean companion =
          !other.isVoid()
              || containsAny(stem, words("progress cancel timeout"))
              || stem.equals("updated");
      if (!successes.contains(other.name())
          && !failures.contains(other.name())
          && (!companion || isStream(other.name()))) {
        return abstracts.size() == 2
                && failures.size() == 1
                && successes.isEmpty()
                && isReadiness(other)
            ? take(
                position,
                rule.description().naming(List.of(other.name()), List.copyOf(failures)),
                Confidence.LIKELY,
                "its callback has " + other.name() + " and " + failures.iterator().next())
            : null;
      }
    }
    if (successes.size() != 1 || failures.isEmpty()) {
      return null;
    }
    String reason =
        "its callback has "
            + successes.iterator().next()
            + " and "
            + String.join(" and ", failures);
    return take(
        position,
        rule.description().naming(List.copyOf(successes), List.copyOf(failures)),
        Confidence.LIKELY,
        reason);
  }

  /**
   * Such as {@code onWritePossible()}: with nothing to bring, it can only say that the wait is
   * over.
   */
  private boolean isReadiness(ResolvedMethod other) {
    return other.arity() == 0
        && !meansStream(other.name())
        && containsAny(stem(method.getName()), words("notify await when"));
  }

  private @Nullable Inferred sole(int position, TypeDescription type, ResolvedMethod sole) {
    if (sole.arity() > 1
        && sole.errorPosition() >= 0
        && !meansFailure(sole.name())
        && isNamedForCompletion(type, sole)) {
      return take(
          position,
          rule.description(),
          Confidence.LIKELY,
          "its callback's " + sole.name() + " takes an error and a value");
    }
    if (sole.errorPosition() >= 0 || meansFailure(sole.name()) || meansStream(sole.name())) {
      return null;
    }
    Inferred found = sole.arity() == 0 ? null : outcome(position, sole);
    found = found != null || !isNamedForCompletion(type, sole) ? found : status(position, sole);
    return found != null ? found : valueOnly(position, type);
  }

  private static boolean isNamedForCompletion(TypeDescription type, ResolvedMethod sole) {
    return containsAny(stem(sole.name()), COMPLETION) || type.getSimpleName().endsWith("Callback");
  }

  /** A finished future, or a result that is either a value or an error. */
  private @Nullable Inferred outcome(int position, ResolvedMethod sole) {
    int last = sole.arity() - 1;
    Generic type = sole.parameters.get(last);
    Generic erased = type.asErasure().asGenericType();
    if (!Generics.isClass(erased)) {
      return null;
    }
    String name = type.asErasure().getSimpleName();
    String reason = "its callback's " + sole.name() + " takes a " + name;
    boolean finished =
        ReturnTypes.isFuture(type.asErasure(), types) && containsAny(stem(sole.name()), COMPLETION);
    OutcomeGetters getters =
        last == 0
            ? OutcomeGetters.of(type.getSort().isTypeVariable() ? erased : type, types)
            : null;
    if (getters != null
        && (finished
            || getters.value().getter() != null
            || containsAny(stem(sole.name()), COMPLETION))) {
      return take(
          position,
          rule.description(),
          Confidence.LIKELY,
          reason + ", which tells success from failure");
    }
    if ((finished || OUTCOME_TYPES.contains(name))
        && OutcomeGetters.gettersOf(type, types).containsKey("get")) {
      Operand get = new Operand(last, "get");
      return take(
          position,
          rule.description().reading(List.of(get), get, null, List.of(), List.of()),
          Confidence.LIKELY,
          reason + ", whose get() returns the value or throws");
    }
    return null;
  }

  private @Nullable Inferred status(int position, ResolvedMethod sole) {
    Operand status = null;
    for (int i = sole.arity() - 1; i >= 0; i--) {
      TypeDescription type = sole.parameters.get(i).asErasure();
      boolean code =
          type.getName().equals("int")
              && sole.arity() > 1
              && containsAny(stem(sole.name()), COMPLETION);
      if (i == 0
          && (code
              || (type.isEnum()
                  && containsAny(type.getSimpleName(), words("Status Code Result"))))) {
        status = new Operand(0, null);
      } else if (Generics.isClass(type.asGenericType())
          && containsAny(type.getSimpleName(), words("Status Event"))
          && containsAny(stem(sole.name()), COMPLETION)) {
        Map<String, Generic> getters = OutcomeGetters.gettersOf(type.asGenericType(), types);
        for (String getter : STATUS_GETTERS) {
          status = status == null && getters.containsKey(getter) ? new Operand(i, getter) : status;
        }
      }
    }
    if (status == null) {
      return null;
    }
    boolean hasContext =
        position + 1 < parameters.size()
            && parameters.get(position + 1).getTypeName().equals("java.lang.Object")
            && ChannelReader.lastOfType(sole.parameters, parameters.get(position + 1)) >= 0;
    List<ClassPattern> contexts =
        hasContext
            ? List.of(new ClassPattern("java.lang.Object", "java/lang/Object", false, null))
            : List.of();
    return take(
        position,
        rule.description()
            .reading(valuesBeside(status, sole, hasContext), null, status, OK_CODES, contexts),
        Confidence.LIKELY,
        "its callback's " + sole.name() + " takes a status");
  }

  /**
   * What follows a status, except the context and what only repeats the call's arguments, as a path
   * or an id does.
   */
  private List<Operand> valuesBeside(Operand status, ResolvedMethod sole, boolean hasContext) {
    List<Operand> values = new ArrayList<>();
    List<Operand> repeated = new ArrayList<>();
    for (int i = status.getter() == null ? 1 : status.position(); i < sole.arity(); i++) {
      Generic type = sole.parameters.get(i);
      boolean declared = !Generics.parametersOf(sole.declared).get(i).getSort().isTypeVariable();
      if (!(hasContext && i == ChannelReader.lastOfType(sole.parameters, Generics.OBJECT))) {
        (declared && ChannelReader.lastOfType(parameters, type) >= 0 ? repeated : values)
            .add(new Operand(i, null));
      }
    }
    return values.isEmpty() && !repeated.isEmpty()
        ? repeated.subList(repeated.size() - 1, repeated.size())
        : values;
  }

  /**
   * Nine in ten of these are listeners, visitors or tasks, so both a name and the code must speak
   * for it.
   */
  private @Nullable Inferred valueOnly(int position, TypeDescription type) {
    String name = type.getSimpleName();
    if (name.endsWith("Ack") || name.startsWith("Acknowledg")) {
      return take(
          position,
          rule.description(),
          Confidence.POSSIBLE,
          "its callback is named as an acknowledgement");
    }
    if (!name.endsWith("Callback") || method.isAbstract() || position != parameters.size() - 1) {
      return null;
    }
    Evidence evidence = code.trace(method, position);
    return evidence.has(Fact.TAKES_OUT)
            && evidence.has(Fact.CALLS)
            && !meansSuccess(name.replace("Callback", ""))
        ? take(
            position,
            rule.description(),
            Confidence.POSSIBLE,
            evidence.describe(Fact.COLLECTS) + ", and " + evidence.describe(Fact.TAKES_OUT))
        : null;
  }

  private @Nullable Inferred take(
      int position, Rule.Description description, Confidence confidence, String reason) {
    Rule described = rule.describedAs(description);
    CallbackFinder.Candidate candidate =
        new CallbackFinder(method, described, types).inferredAt(position);
    return candidate == null ? null : new Inferred(candidate, described, confidence, reason);
  }
}
