package dev.onceback.agent.tool.paths;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * What a whole input says where one method cannot: what the implementations of an abstract method
 * do with its callback, and whether the methods that take some type treat it as a completion.
 */
public final class PooledEvidence {
  /** A sample of this many methods decides for all, which keeps the work linear. */
  private static final int MOST_VOTERS = 24;

  /** The fewest methods whose agreement counts as evidence. */
  private static final int QUORUM = 3;

  private static final Pattern NAMED_AS_COMPLETION =
      Pattern.compile(".*(Callback|Closure|Completion|Promise)");

  private static final Pattern SAYS_DONE =
      Pattern.compile("(?i)(on)?(done|completed?|completion|finish(ed)?)\\(.*\\)V");

  private final PathAnalysis analysis;
  private final Map<Call, List<Declaration>> overriders = new HashMap<>();
  private final Map<Call, Convention> conventions = new HashMap<>();

  /** A method, as it is called on a receiver of some type. */
  private record Call(String owner, Declaration method, List<Integer> positions) {}

  PooledEvidence(PathAnalysis analysis) {
    this.analysis = analysis;
  }

  /** What happens to a callback that is given to a method of any object of a type. */
  public Convention conventionOf(String owner, CallbackParameter parameter) {
    Call call = new Call(owner, parameter.method(), parameter.positions());
    Convention known = conventions.get(call);
    if (known == null) {
      conventions.put(call, Convention.UNKNOWN); // For an implementation that calls the method.
      List<MethodSummary> voters = summariesOf(implementationsOf(owner, parameter));
      known = voters.isEmpty() ? bySignature(parameter) : byVote(parameter.method(), voters);
      conventions.put(call, known);
    }
    return known;
  }

  /** Whether other implementations of what a method overrides owe a completion after a value. */
  boolean peersOweAfter(CallbackParameter parameter, Value returned) {
    return analysis.hierarchy().overriddenBy(parameter.method()).stream()
        .filter(method -> overridersOf(method.owner(), method).size() > QUORUM)
        .anyMatch(method -> conventionOf(method.owner(), parameter.in(method)).owesAfter(returned));
  }

  /**
   * Whether what a method overrides has other implementations, and none of them uses the callback.
   */
  boolean peersIgnore(CallbackParameter parameter) {
    List<MethodSummary> peers =
        summariesOf(
            analysis.hierarchy().overriddenBy(parameter.method()).stream()
                .flatMap(method -> implementationsOf(method.owner(), parameter.in(method)).stream())
                .filter(peer -> !peer.equals(parameter))
                .toList());
    return !peers.isEmpty() && peers.stream().allMatch(MethodSummary::ignoresCallback);
  }

  boolean isOverridden(String owner, Declaration method) {
    return !overridersOf(owner, method).isEmpty();
  }

  /** Whether a type that so many methods take is worth weighing at all. */
  public static boolean couldConfirm(String type, int users) {
    return users >= QUORUM || NAMED_AS_COMPLETION.matcher(type).matches();
  }

  /**
   * Whether the methods that take a type treat it as a completion. Being called once proves
   * nothing, since a task is too. So some must also call it from a {@code catch}, or its names must
   * speak for it. The more they do, the fewer methods need agree.
   */
  public boolean isCompletion(Contract contract, List<CallbackParameter> uses) {
    if (Verbs.onlyReleases(contract)) {
      return false;
    }
    List<CallbackParameter> sample = uses.stream().limit(4L * MOST_VOTERS).toList();
    boolean named = NAMED_AS_COMPLETION.matcher(contract.type()).matches();
    if (!named && sample.stream().filter(analysis.bodies()::catchesAndCompletes).count() < 2) {
      return false; // Spares following the many types that cannot pass.
    }
    List<MethodSummary> voters =
        summariesOf(sample).stream().filter(MethodSummary::completes).toList();
    if (named && contract.terminals().stream().allMatch(SAYS_DONE.asMatchPredicate())) {
      return !voters.isEmpty()
          && 4 * voters.stream().filter(PooledEvidence::mayRepeat).count() <= voters.size();
    }
    List<MethodSummary> once =
        voters.stream()
            .filter(each -> each.routes().stream().noneMatch(PooledEvidence::isNotOnce))
            .toList();
    long afterFailure = once.stream().filter(MethodSummary::completesInHandler).count();
    return 4 * once.size() >= 3 * voters.size()
        && ((afterFailure >= 2 && once.size() >= QUORUM) || (named && once.size() >= 2 * QUORUM));
  }

  /** A second call that can be avoided, as in a loop, is more likely meant than a fault. */
  private static boolean mayRepeat(MethodSummary summary) {
    return summary.routes().stream()
        .anyMatch(route -> route.ending().equals(Ending.TWICE) && !route.completesTwice());
  }

  private static boolean isNotOnce(Route route) {
    return route.ending().leavesOwed() || route.ending().equals(Ending.TWICE);
  }

  private List<CallbackParameter> implementationsOf(String owner, CallbackParameter parameter) {
    Declaration method = parameter.method();
    return Stream.concat(Stream.of(method), overridersOf(owner, method).stream())
        .filter(Declaration::hasBody)
        .map(parameter::in)
        .toList();
  }

  private List<Declaration> overridersOf(String owner, Declaration method) {
    return overriders.computeIfAbsent(
        new Call(owner, method, List.of()),
        absent -> analysis.hierarchy().overridersOf(owner, method).limit(MOST_VOTERS).toList());
  }

  /** Those that only throw have no say. */
  private List<MethodSummary> summariesOf(List<CallbackParameter> parameters) {
    return parameters.stream()
        .map(parameter -> analysis.summaryOf(Context.of(parameter)))
        .filter(summary -> summary != null && summary.returns().findAny().isPresent())
        .toList();
  }

  private static Convention byVote(Declaration method, List<MethodSummary> voters) {
    if (voters.stream()
        .flatMap(MethodSummary::returns)
        .anyMatch(each -> each.value().isTracked())) {
      return Convention.UNKNOWN;
    }
    if (agree(voters, ending -> true, ending -> !ending.leavesOwed())) {
      return voters.stream().anyMatch(MethodSummary::completes)
          ? Convention.COMPLETES
          : Convention.KEEPS;
    }
    for (Convention split : List.of(Convention.COMPLETES_IF_TRUE, Convention.COMPLETES_IF_FALSE)) {
      Predicate<Ending> owing = ending -> split.owesAfter(ending.value());
      Predicate<Ending> declining =
          owing.negate().and(each -> each.value() instanceof Value.Constant);
      if (method.descriptor().endsWith(")Z")
          && agree(voters, owing, ending -> !ending.leavesOwed())
          && agree(voters, declining, Ending::leavesOwed)) {
        return split;
      }
    }
    return Convention.UNKNOWN;
  }

  /** Whether, of the methods that have some kind of ending, three in four always end so there. */
  private static boolean agree(
      List<MethodSummary> voters, Predicate<Ending> kind, Predicate<Ending> holds) {
    List<MethodSummary> concerned =
        voters.stream().filter(voter -> voter.returns().anyMatch(kind)).toList();
    long ayes =
        concerned.stream().filter(each -> each.returns().filter(kind).allMatch(holds)).count();
    return ayes > 0 && 4 * ayes >= 3L * concerned.size();
  }

  /** With no implementation to read, a method is taken at its word. */
  private Convention bySignature(CallbackParameter parameter) {
    Declaration method = parameter.method();
    Type returned = Type.getReturnType(method.descriptor());
    if (Verbs.withdraws(method)
        || returned.equals(Type.getObjectType(parameter.contract().type()))) {
      return Convention.UNKNOWN;
    }
    return method.hasBody() || returned.equals(Type.BOOLEAN_TYPE) || !Verbs.starts(method)
        ? Convention.KEEPS
        : Convention.COMPLETES;
  }
}
