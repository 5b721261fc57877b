package dev.onceback.agent.tool.paths;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Adds the edges of exceptions: those that a method throws, and those that its calls may. */
final class Unwinder {
  private static final String THROWABLE = "java/lang/Throwable";
  private static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";

  private final MethodCode code;
  private final Context context;
  private final StateSpace states;
  private final Hierarchy hierarchy;

  /** The instructions at which some path completes the callback. */
  private final BitSet completions;

  Unwinder(
      MethodCode code,
      Context context,
      StateSpace states,
      Hierarchy hierarchy,
      BitSet completions) {
    this.code = code;
    this.context = context;
    this.states = states;
    this.hierarchy = hierarchy;
    this.completions = completions;
  }

  /** Runs a {@code throw}. */
  void throwFrom(PathState state) {
    String type = state.top(1).get(0) instanceof Value.Instance known ? known.type() : THROWABLE;
    for (TryCatchBlockNode block : handlersOf(state, type)) {
      if (surelyCatches(block, type)) {
        states.link(state, entryOf(block, state, type), () -> Feasibility.FREE, catching(block));
        return;
      }
      Feasibility feasibility = Feasibility.PLAUSIBLE.and(state.limit());
      states.linkOptional(state, entryOf(block, state, type), () -> feasibility, catching(block));
    }
    states.link(state, escapeOf(state, type), () -> Feasibility.FREE, List.of());
  }

  /**
   * Adds an exception that a call is known to throw.
   *
   * @param after the state in which the call leaves the path
   */
  void raise(
      PathState from, PathState after, String type, Feasibility feasibility, List<Step> steps) {
    for (TryCatchBlockNode block : handlersOf(from, type)) {
      states.linkOptional(
          from, entryOf(block, after, type), () -> feasibility, Step.join(steps, catching(block)));
      if (surelyCatches(block, type)) {
        return;
      }
    }
    states.linkOptional(from, escapeOf(after, type), () -> feasibility, steps);
  }

  /**
   * Adds the exceptions in a callee's {@code throws} clause. After a completion, closing a resource
   * is taken to succeed, and a call in a loop to belong to the next piece of work.
   */
  void raiseDeclared(PathState state, Invocation call) {
    Declaration callee = hierarchy.resolve(call.owner(), call.name(), call.descriptor());
    if (callee == null
        || (state.tally().isSpent()
            && (call.name().equals("close") || code.flow().isInLoop(call.index())))) {
      return;
    }
    for (String type : callee.exceptions()) {
      raise(state, state, type, Feasibility.FREE, List.of(call.step(Step.Kind.THROWS)));
    }
  }

  /**
   * Adds the exceptions that a handler expects, though the callee does not declare them. After a
   * completion there are none, or each line of logging would be a fault.
   */
  void raiseUndeclared(PathState state, Invocation call) {
    for (TryCatchBlockNode block : code.flow().handlersOf(call.index())) {
      boolean broad = surelyCatches(block, RUNTIME_EXCEPTION);
      if (!state.tally().isSpent() && (broad || isUnchecked(block.type))) {
        states.linkOptional(
            state,
            entryOf(block, state, RUNTIME_EXCEPTION),
            () -> feasibilityOf(state, call, broad),
            Step.join(List.of(call.step(Step.Kind.THROWS)), catching(block)));
      }
      if (broad) {
        return;
      }
    }
  }

  /**
   * An undeclared exception is free if the author of a method that has the callback wrote a {@code
   * catch} for it. A {@code finally} alone is no sign that anything throws.
   */
  private Feasibility feasibilityOf(PathState state, Invocation call, boolean broad) {
    if (code.flow().handlersOf(call.index()).stream().allMatch(block -> block.type == null)) {
      return Feasibility.DOUBTFUL;
    }
    boolean expected = context.seesCallback() && !seldomThrows(call);
    return expected && !(broad && guardsCompletion(call.index()))
        ? state.limit().and(context.limit())
        : Feasibility.PLAUSIBLE;
  }

  /** Such as a getter, a logger, or the making of a message or an exception. */
  private boolean seldomThrows(Invocation call) {
    return (call.arguments().isEmpty() && call.returnType().getSize() > 0)
        || call.isLogging()
        || call.name().startsWith("access$")
        || (call.name().equals("<init>") && call.owner().contains("$"))
        || hierarchy.isSubtype(call.owner(), THROWABLE)
        || (call.owner().startsWith("java/lang/") && !call.name().startsWith("parse"));
  }

  /** A {@code try} around a completion may be there only for what the callback throws. */
  private boolean guardsCompletion(int index) {
    List<LabelNode> handlers =
        code.flow().handlersOf(index).stream().map(block -> block.handler).toList();
    return completions.stream()
        .boxed()
        .flatMap(completion -> code.flow().handlersOf(completion).stream())
        .anyMatch(block -> handlers.contains(block.handler));
  }

  /** Only Java has checked exceptions. */
  private boolean isUnchecked(String type) {
    String file = code.body().owner.sourceFile;
    return (file != null && !file.endsWith(".java"))
        || hierarchy.isSubtype(type, RUNTIME_EXCEPTION)
        || hierarchy.isSubtype(type, "java/lang/Error");
  }

  /** The handlers that catch a type, or one of its subtypes. */
  private List<TryCatchBlockNode> handlersOf(PathState state, String type) {
    return code.flow().handlersOf(state.index()).stream()
        .filter(block -> surelyCatches(block, type) || hierarchy.isSubtype(block.type, type))
        .toList();
  }

  private boolean surelyCatches(TryCatchBlockNode block, String type) {
    return block.type == null
        || block.type.equals(THROWABLE)
        || hierarchy.isSubtype(type, block.type);
  }

  private PathGraph.Node entryOf(TryCatchBlockNode block, PathState state, String thrown) {
    Value caught = new Value.Instance(surelyCatches(block, thrown) ? thrown : block.type);
    return states.nodeOf(state.withStack(List.of(caught)), code.flow().indexOf(block.handler));
  }

  private PathGraph.Node escapeOf(PathState state, String type) {
    return states.nodeOf(state.end(Ending.Exit.THROW, new Value.Instance(type)));
  }

  private List<Step> catching(TryCatchBlockNode block) {
    int index = code.flow().firstRealFrom(code.flow().indexOf(block.handler));
    return List.of(
        new Step(Step.Kind.CATCHES, code, index, Objects.requireNonNullElse(block.type, "")));
  }
}
