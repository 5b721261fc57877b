package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.CodeIndex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Finds the faults of methods, and remembers the summaries that it makes on the way. */
public final class PathAnalysis {
  /** A method that is reached through more calls than this is not followed. */
  private static final int MOST_DEPTH = 16;

  /** The most contexts that are explored for the sake of one method. */
  private static final int MOST_CONTEXTS = 2_000;

  /** With more methods than this in memory, all are forgotten. */
  private static final int MOST_REMEMBERED = 8_000;

  private final Function<String, byte @Nullable []> source;
  private final Hierarchy hierarchy;
  private final Contracts contracts;
  private final PooledEvidence pool = new PooledEvidence(this);
  private final Map<Declaration, Optional<MethodCode>> codes = new HashMap<>();
  private final Map<Context, Optional<MethodSummary>> summaries = new HashMap<>();
  private final Deque<Context> open = new ArrayDeque<>();
  private final Set<Declaration> called = new HashSet<>();
  private final Set<Declaration> sharing = new HashSet<>();
  private final NavigableSet<String> missing = new TreeSet<>();
  private CodeIndex index;
  private Nesting nesting;
  private int budget;

  /** The source gives null for a class that it does not have. */
  public PathAnalysis(
      Function<String, byte @Nullable []> source, Hierarchy hierarchy, Contracts contracts) {
    this.source = source;
    this.hierarchy = hierarchy;
    this.contracts = contracts;
    index = CodeIndex.withDebugInfo(source);
    nesting = new Nesting(index);
  }

  /** The faults of a method that is called from anywhere; null if it is too tangled to say. */
  public @Nullable List<Fault> faultsOf(CallbackParameter parameter) {
    if (codes.size() > MOST_REMEMBERED) {
      codes.clear();
      summaries.clear();
      index = CodeIndex.withDebugInfo(source);
      nesting = new Nesting(index);
    }
    // A summary that was made deep inside another method's may have been cut short.
    Context context = Context.of(parameter);
    summaries.remove(context);
    MethodSummary summary = summaryOf(context);
    if (summary == null) {
      return null;
    }
    List<Fault> faults = new ArrayList<>();
    for (Route route : summary.routes()) {
      Ending ending = route.ending();
      boolean loses = ending.leavesOwed() && route.feasibility() == Feasibility.FREE;
      if (route.completesTwice() || (loses && owes(parameter, summary, ending))) {
        faults.add(new Fault(route, summary.ignoresCallback()));
      }
    }
    return faults;
  }

  /**
   * Whether a method's caller can expect a completion after an ending. It cannot if the result may
   * be telling it that there will be none, or if the method is only there to report failures or to
   * take a callback back.
   */
  boolean owes(CallbackParameter parameter, MethodSummary summary, Ending ending) {
    Declaration method = parameter.method();
    Type returned = Type.getReturnType(method.descriptor());
    if (summary.onlyFails()
        || (Verbs.withdraws(method) && !summary.completes())
        || (summary.ignoresCallback() && pool.peersIgnore(parameter))) {
      return false;
    }
    if (returned.equals(Type.BOOLEAN_TYPE)) {
      return pool.peersOweAfter(parameter, ending.value());
    }
    return returned.equals(Type.VOID_TYPE)
        || (returned.getSort() == Type.OBJECT
            && !returned.getInternalName().startsWith("java/")
            && ending.value() instanceof Value.Unknown
            && hierarchy.isSubtype(method.owner(), returned.getInternalName()));
  }

  /** Whether some method that has been checked gives its own callback to this one. */
  public boolean isCalledWithCallback(Declaration method) {
    return called.contains(method);
  }

  /** Whether some caller gives a method its callback, and also sees to that callback elsewhere. */
  public boolean sharesCallback(Declaration method) {
    return sharing.contains(method);
  }

  /** The internal names of the classes that were given a callback, and could not be found. */
  public NavigableSet<String> missingClasses() {
    return Collections.unmodifiableNavigableSet(missing);
  }

  public PooledEvidence pool() {
    return pool;
  }

  public Nesting nesting() {
    return nesting;
  }

  public Bodies bodies() {
    return new Bodies(index);
  }

  CodeIndex index() {
    return index;
  }

  Hierarchy hierarchy() {
    return hierarchy;
  }

  Contracts contracts() {
    return contracts;
  }

  void noteCalled(Declaration method) {
    called.add(method);
  }

  void noteSharing(List<Declaration> methods) {
    sharing.addAll(methods);
  }

  void noteMissing(String owner) {
    hierarchy.supertypesOf(owner).stream()
        .filter(type -> !type.startsWith("[") && !hierarchy.exists(type))
        .forEach(missing::add);
  }

  @Nullable MethodSummary summaryOf(Declaration callee, Invocation call) {
    boolean sameObject = hierarchy.isSubtype(call.code().declaration().owner(), callee.owner());
    Set<String> settled =
        sameObject ? call.code().correlations().settledAt(call.index()) : Set.of();
    return summaryOf(
        new Context(callee, call.contract(), call.operands(), call.tally(), call.limit(), settled));
  }

  /** Null if the method cannot be read, is too tangled or too deep, or is calling itself. */
  @Nullable MethodSummary summaryOf(Context context) {
    Optional<MethodSummary> known = summaries.get(context);
    if (known != null) {
      return known.orElse(null);
    }
    budget = open.isEmpty() ? MOST_CONTEXTS : budget - 1;
    if (budget < 0 || open.size() == MOST_DEPTH || isRecursive(context)) {
      return null;
    }
    MethodCode code = codeOf(context.method());
    MethodSummary summary = null;
    open.push(context);
    try {
      summary = code == null ? null : new Explorer(code, context, this).explore();
    } catch (AnalyzerException invalid) {
      // As good as tangled.
    } finally {
      open.pop();
    }
    summaries.put(context, Optional.ofNullable(summary));
    return summary;
  }

  /** A wrapper that is applied twice runs the same method, but on another carrier. */
  private boolean isRecursive(Context context) {
    Value first = context.operands().get(0);
    return open.stream()
        .filter(other -> other.method().equals(context.method()))
        .anyMatch(other -> first.depth() == 0 || other.operands().get(0).depth() <= first.depth());
  }

  private @Nullable MethodCode codeOf(Declaration method) {
    return codes
        .computeIfAbsent(
            method,
            absent ->
                Optional.ofNullable(
                        index.resolve(method.owner(), method.name(), method.descriptor()))
                    .map(body -> MethodCode.of(method, body)))
        .orElse(null);
  }
}
