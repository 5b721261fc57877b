package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.agent.core.match.Clue.Standing;
import dev.onceback.agent.core.match.Verdict.Confidence;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for the methods of one class and by one rule at a time, which owe their callback one
 * completion. Each parameter that could be a callback is a {@link Candidate}, and {@link #weigh}
 * hears the clues on it.
 */
final class Recogniser {
  private static final List<Clue> SIGNATURE_FOR = List.of(ShapeClue.values());
  private static final List<Clue> NAMES_FOR = List.of(NameClue.values());
  private static final List<Clue> SIGNATURE_AGAINST = join(MethodClue.values(), TypeClue.values());

  private final EvidenceReader code;
  private final Predicate<TypeDescription> isChosen;

  /** Either the method as it is taken, or else as it is passed over. */
  record Decision(@Nullable CallbackMethod taken, Plan.@Nullable PassedOver passedOver) {}

  /**
   * What the clues make of one candidate.
   *
   * @param support the strongest opinion for it, if any
   * @param objector the clue that spoke against it, if any
   */
  private record Weighing(
      Candidate candidate,
      @Nullable Opinion support,
      @Nullable Clue objector,
      @Nullable Opinion objection) {}

  Recogniser(EvidenceReader code, Predicate<TypeDescription> isChosen) {
    this.code = code;
    this.isChosen = isChosen;
  }

  private static List<Clue> join(Clue[] first, Clue[] second) {
    List<Clue> all = new ArrayList<>(List.of(first));
    all.addAll(List.of(second));
    return all;
  }

  /**
   * One objection outweighs all support, and with none the strongest support decides. A body is
   * read only for a candidate that its signature has left standing, and never for a preset's.
   */
  private static Weighing weigh(Candidate candidate, Standing standing) {
    Opinion support = strongest(SIGNATURE_FOR, candidate);
    if (standing.compareTo(Standing.DESCRIBED) >= 0) {
      support = new Opinion(Confidence.CERTAIN, "the rule names or describes it");
    } else if (standing == Standing.IN_PRESET) {
      boolean plain =
          support != null && candidate.isConventional() && candidate.callback().isPlain();
      support = plain ? new Opinion(Confidence.CERTAIN, "") : null;
    }
    Weighing weighing = firstObjection(SIGNATURE_AGAINST, candidate, standing, support);
    if (weighing.objector != null || candidate.rule().preset() != null) {
      return weighing;
    }
    support = support != null ? support : strongest(FlowClue.SUPPORTING, candidate);
    support = support != null ? support : strongest(NAMES_FOR, candidate);
    return support == null
        ? weighing
        : firstObjection(FlowClue.OBJECTING, candidate, standing, support);
  }

  private static @Nullable Opinion strongest(List<Clue> clues, Candidate candidate) {
    for (Clue clue : clues) { // The stronger come first.
      Opinion opinion = clue.read(candidate);
      if (opinion != null) {
        return opinion;
      }
    }
    return null;
  }

  private static Weighing firstObjection(
      List<Clue> clues, Candidate candidate, Standing standing, @Nullable Opinion support) {
    for (Clue clue : clues) {
      Opinion objection = standing.compareTo(clue.heardUpTo()) <= 0 ? clue.read(candidate) : null;
      if (objection != null) {
        return new Weighing(candidate, support, clue, objection);
      }
    }
    return new Weighing(candidate, support, null, null);
  }

  /** Returns null if the method takes nothing like a callback. */
  @Nullable Decision decide(
      MethodDescription.InDefinedShape method, Rule rule, ClassPattern pattern) {
    Standing standing =
        pattern.method() != null
            ? Standing.NAMED
            : rule.description().describesCallback()
                ? Standing.DESCRIBED
                : rule.preset() != null ? Standing.IN_PRESET : Standing.MATCHED;
    CallbackFinder finder = new CallbackFinder(method, rule, standing != Standing.MATCHED, code);
    Weighing best = null;
    Seniority bestSeniority = null;
    Weighing nearest = null;
    for (Candidate candidate : finder.candidates()) {
      Weighing weighing = weigh(candidate, standing);
      if (weighing.support == null || weighing.objector != null) {
        nearest =
            nearest == null || promiseOf(weighing).compareTo(promiseOf(nearest)) > 0
                ? weighing
                : nearest;
        continue;
      }
      Seniority seniority = Seniority.of(candidate, standing);
      if (best == null || bestSeniority == null || seniority.rank() < bestSeniority.rank()) {
        best = weighing;
        bestSeniority = seniority;
      }
    }
    if (best != null && bestSeniority != null) {
      Candidate chosen =
          Seniority.dropsContext(best.candidate, bestSeniority)
              ? finder.withContext(best.candidate)
              : best.candidate;
      return new Decision(
          take(chosen, pattern, Objects.requireNonNull(best.support), bestSeniority), null);
    }
    if (nearest != null) {
      return new Decision(null, passOver(nearest));
    }
    String reason =
        rule.preset() == null && (method.isPublic() || standing == Standing.NAMED)
            ? finder.whyNone()
            : null;
    return reason == null ? null : new Decision(null, new Plan.PassedOver(method, reason));
  }

  private static Plan.Promise promiseOf(Weighing weighing) {
    Candidate candidate = weighing.candidate;
    Clue objector = weighing.objector;
    if (objector != null && objector.heardUpTo() == Standing.NAMED) {
      return Plan.Promise.NONE;
    }
    if (objector == null || weighing.support != null) {
      boolean brings = candidate.success().arity() > 0;
      boolean own = !candidate.callback().erasure().getName().startsWith("java.");
      return weighing.support != null || candidate.shape().hearsOfFailure()
          ? Plan.Promise.GOOD
          : brings && own
              ? Plan.Promise.FAIR
              : brings || own ? Plan.Promise.SLIGHT : Plan.Promise.NONE;
    }
    return objector == MethodClue.NOT_PUBLIC ? Plan.Promise.SLIGHT : Plan.Promise.NONE;
  }

  private static Plan.PassedOver passOver(Weighing weighing) {
    Candidate candidate = weighing.candidate;
    MethodDescription method = candidate.method();
    Plan.Promise promise = promiseOf(weighing);
    String reason =
        weighing.objection != null
            ? weighing.objection.sentence()
            : candidate.shape().form() == Shape.Form.SPLIT
                ? "its callback's methods do not read as a success and a failure"
                : "its callback ("
                    + candidate.shape().form().label()
                    + ") may be a listener or a visitor";
    if (promise == Plan.Promise.NONE) {
      return new Plan.PassedOver(method, reason);
    }
    String option =
        (candidate.rule().selection().isLibrary() ? "library=" : "include=")
            + method.getDeclaringType().asErasure().getName()
            + (method.isAbstract() ? "+#" : "#")
            + method.getName();
    return new Plan.PassedOver(
        method,
        reason + "; name the method to take it",
        option,
        promise,
        weighing.objector == null ? candidate.shape().slots().get(0).type() : "");
  }

  private CallbackMethod take(
      Candidate it, ClassPattern pattern, Opinion support, Seniority seniority) {
    Rule rule = it.rule();
    Confidence confidence = Objects.requireNonNull(support.support());
    List<String> evidence = new ArrayList<>();
    evidence.add(
        rule.preset() != null
            ? "the preset " + rule.preset() + " describes it"
            : support.sentence());
    Handling handling = Handling.UNRESTRICTED;
    if (rule.preset() == null && !it.method().isAbstract()) {
      handling = code.handling(it.method(), it.shape(), isChosen);
      handling =
          confidence == Confidence.CERTAIN
              ? cancellable(it, handling)
              : inDoubt(it, support.byNameAlone() ? handling.endingUnseen() : handling, seniority);
      for (String sentence :
          Arrays.asList(
              it.flow().describe(Fact.CALLS, Fact.PASSES_ON, Fact.COLLECTS, Fact.STORES),
              handling.identity(),
              handling.synchrony())) {
        if (sentence != null) {
          evidence.add(sentence);
        }
      }
    }
    boolean onlyThrows = code.file().code().of(it.method()).onlyThrows();
    Verdict verdict = new Verdict(confidence, evidence, seniority, onlyThrows);
    return new CallbackMethod(
        it.method(), rule, pattern, it.shape(), it.valueType(), verdict, handling, null, "");
  }

  /** A call that is cancelled through what the method returns may rightly never complete. */
  private static Handling cancellable(Candidate it, Handling handling) {
    String query =
        returnsCancelHandle(it) ? ReturnTypes.cancelQuery(it.returned(), it.types()) : null;
    return query == null ? handling : handling.cancellable(query);
  }

  private static boolean returnsCancelHandle(Candidate it) {
    return !it.returned().isPrimitive()
        && !ReturnTypes.isFluent(it.method(), it.types())
        && ReturnTypes.isCancellation(it.returned(), it.types());
  }

  /** What must be allowed for in a method that nobody has vouched for. */
  private static Handling inDoubt(Candidate it, Handling given, Seniority seniority) {
    Handling handling = cancellable(it, given);
    Evidence flow = it.flow();
    boolean mayDecline =
        it.returned().represents(boolean.class)
            && flow.has(Fact.CALLS)
            && !flow.has(Fact.STORES, Fact.COLLECTS, Fact.PASSES_ON, Fact.PASSES_TO_JDK);
    if (mayDecline
        || FlowClue.isForOneOutcome(it)
        || (returnsCancelHandle(it) && handling.cancelQuery() == null)) {
      handling = handling.endingUnseen();
    }
    if (seniority.tier() != Seniority.Tier.PLAIN && ReturnTypes.isFuture(it.owner(), it.types())) {
      handling = handling.synchronous("a future that is done is expected to call it at once");
    }
    if (ReturnTypes.isCompletionStage(it.returned(), it.types())) {
      handling =
          handling.synchronous(
              "whoever waits for the future that it returns may expect the callback to have run");
    }
    return handling;
  }

  /**
   * An application's method that overrides a library's, and so is given the library's own callback.
   */
  CallbackMethod inbound(MethodDescription.InDefinedShape method, CallbackMethod overridden) {
    Handling handling =
        new Handling("the callback is the library's own", null, false, null, false, true, Set.of());
    Verdict verdict =
        new Verdict(
            overridden.verdict().confidence(),
            List.of("it overrides " + overridden.id()),
            new Seniority(Seniority.Tier.INFERRED, true),
            false);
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
