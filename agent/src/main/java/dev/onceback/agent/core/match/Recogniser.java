package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Verdict.Confidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for the methods of one class and by one rule at a time, which owe their callback one
 * completion.
 */
final class Recogniser {
  private final ClassFile file;
  private final TypeResolver types;
  private final EvidenceReader code;
  private final Predicate<TypeDescription> isChosen;

  /**
   * Either the method as it is taken, or why it is passed over.
   *
   * @param yieldsToName whether the objection would fall if a pattern named the method
   */
  record Decision(@Nullable CallbackMethod taken, String objection, boolean yieldsToName) {}

  Recogniser(
      ClassFile file,
      TypeResolver types,
      EvidenceReader code,
      Predicate<TypeDescription> isChosen) {
    this.file = file;
    this.types = types;
    this.code = code;
    this.isChosen = isChosen;
  }

  /** Returns null if the method takes nothing like a callback. */
  @Nullable Decision decide(
      MethodDescription.InDefinedShape method, Rule rule, ClassPattern pattern) {
    boolean named = pattern.method() != null;
    boolean described =
        rule.description().namesMethods()
            || rule.description().status() != null
            || rule.description().error() != null;
    boolean typed = !rule.selection().callbacks().isEmpty();
    CallbackFinder finder = new CallbackFinder(method, rule, types);
    CallbackFinder.Candidate plain =
        named || described || typed ? finder.anywhere() : finder.trailing();
    String objection = plain == null ? null : objectionTo(method, rule, plain, named, described);
    boolean told = rule.preset() != null || named || described;
    if (plain != null && objection == null) {
      String reason =
          rule.preset() != null
              ? "the preset " + rule.preset() + " describes it"
              : told
                  ? "the rule names or describes it"
                  : "its callback's shape is " + plain.shape().form().label();
      return weigh(
          method,
          rule,
          pattern,
          plain,
          new Verdict(told ? Confidence.CERTAIN : Confidence.LIKELY, List.of(reason), false));
    }
    // A preset has been read against its library, and a description says all that there is to say.
    boolean infers =
        rule.preset() == null
            && !described
            && (named || method.isPublic())
            && callsWhatItMust(method, rule);
    Inference.Inferred inferred = infers ? new Inference(method, rule, types, code).find() : null;
    if (inferred == null) {
      return objection == null
          ? null
          : new Decision(null, objection, callsWhatItMust(method, rule));
    }
    String doubt =
        named
            ? null
            : ListenerHeuristics.objectionToInferred(file, method, inferred.candidate(), types);
    if (doubt != null) {
      return new Decision(null, objection != null ? objection : doubt, true);
    }
    Verdict verdict =
        new Verdict(
            named ? Confidence.CERTAIN : inferred.confidence(), List.of(inferred.reason()), true);
    return weigh(method, inferred.rule(), pattern, inferred.candidate(), verdict);
  }

  private @Nullable String objectionTo(
      MethodDescription method,
      Rule rule,
      CallbackFinder.Candidate candidate,
      boolean named,
      boolean described) {
    if (!callsWhatItMust(method, rule)) {
      return "its body calls nothing that the rule's 'calls' names";
    }
    return named
        ? null
        : ListenerHeuristics.objection(
            file, method, candidate, described, rule.preset() != null ? null : types);
  }

  private boolean callsWhatItMust(MethodDescription method, Rule rule) {
    List<ClassPattern> wanted = rule.selection().calls();
    return wanted.isEmpty() || wanted.stream().anyMatch(file.code().of(method)::calls);
  }

  /** Lets the body have its say. */
  private Decision weigh(
      MethodDescription.InDefinedShape method,
      Rule rule,
      ClassPattern pattern,
      CallbackFinder.Candidate candidate,
      Verdict bySignature) {
    Shape shape = candidate.shape();
    Handling handling = Handling.UNRESTRICTED;
    List<String> evidence = new ArrayList<>(bySignature.evidence());
    if (rule.preset() == null && !method.isAbstract()) {
      int position = shape.slots().get(0).position();
      Evidence body = code.trace(method, position);
      String objection =
          body.has(Fact.UNREADABLE)
              ? body.describe(Fact.UNREADABLE)
              : code.withdraws(method, position)
                  ? "it only takes its callback back, or asks after it"
                  : bySignature.confidence() == Confidence.CERTAIN
                      ? null
                      : objectionIn(body, method, shape, bySignature.inferred());
      if (objection != null) {
        return new Decision(
            null, objection, !body.has(Fact.UNREADABLE) && !code.withdraws(method, position));
      }
      handling = code.handling(method, shape, isChosen);
      if (bySignature.confidence() != Confidence.CERTAIN && mayOweNothing(method, body)) {
        handling = handling.endingUnseen();
      }
      if (bySignature.inferred()
          && bySignature.confidence() != Confidence.CERTAIN
          && ReturnTypes.isFuture(file.type(), types)) {
        handling = handling.synchronous("a future that is done is expected to call it at once");
      }
      if (bySignature.confidence() != Confidence.CERTAIN
          && ReturnTypes.isCompletionStage(method.getReturnType().asErasure(), types)) {
        handling =
            handling.synchronous(
                "whoever waits for the future that it returns may expect the callback to have run");
      }
      for (String sentence :
          Arrays.asList(
              body.describe(Fact.CALLS, Fact.PASSES_ON, Fact.COLLECTS, Fact.STORES),
              handling.identity(),
              handling.synchrony())) {
        if (sentence != null) {
          evidence.add(sentence);
        }
      }
    }
    Verdict verdict = new Verdict(bySignature.confidence(), evidence, bySignature.inferred());
    return new Decision(
        new CallbackMethod(
            method, rule, pattern, shape, candidate.valueType(), verdict, handling, null, ""),
        "",
        false);
  }

  /** The caller may cancel through what is returned, or is told that the callback was not used. */
  private boolean mayOweNothing(MethodDescription method, Evidence body) {
    TypeDescription returned = method.getReturnType().asErasure();
    return returned.represents(boolean.class)
        ? body.has(Fact.CALLS)
            && !body.has(Fact.STORES, Fact.COLLECTS, Fact.PASSES_ON, Fact.PASSES_TO_JDK)
        : !returned.isPrimitive()
            && !ReturnTypes.isFluent(method, types)
            && ReturnTypes.isCancellation(returned, types);
  }

  private @Nullable String objectionIn(
      Evidence body, MethodDescription method, Shape shape, boolean inferred) {
    String nameIt = "; name the method to take it";
    String loop = body.callsOnlyInLoop(shape.channels().get(0).name());
    if (loop != null) {
      return loop + " calls it in a loop, as it would a listener or a visitor" + nameIt;
    }
    TypeDescription returned = method.getReturnType().asErasure();
    if (!ReturnTypes.suitsCall(method, types) && !returned.getName().equals("java.lang.Object")) {
      for (String holder : body.holders()) {
        TypeDescription type = types.find(holder);
        if (type != null && types.supertypes(type).contains(returned.getName())) {
          return "it stores its callback in the "
              + returned.getSimpleName()
              + " that it returns, and starts nothing"
              + nameIt;
        }
      }
    }
    boolean walksList =
        body.has(Fact.COLLECTS) && body.has(Fact.CALLS) && !body.has(Fact.TAKES_OUT);
    if (inferred && walksList && !ReturnTypes.isFuture(file.type(), types)) {
      return body.describe(Fact.COLLECTS)
          + " that nothing empties, as it would a listener"
          + nameIt;
    }
    return null;
  }

  /**
   * An application's method that overrides a library's, and so is given the library's own callback.
   */
  CallbackMethod inbound(MethodDescription.InDefinedShape method, CallbackMethod overridden) {
    String reason = "it overrides " + overridden.id();
    Handling handling =
        new Handling("the callback is the library's own", null, false, false, true, Set.of());
    Verdict verdict = new Verdict(overridden.verdict().confidence(), List.of(reason), true);
    return new CallbackMethod(
        method,
        overridden.rule(),
        overridden.pattern(),
        overridden.shape(),
        overridden.valueType(),
        verdict,
        handling,
        null,
        "it is the application's own");
  }
}
