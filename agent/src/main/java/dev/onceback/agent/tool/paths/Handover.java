package dev.onceback.agent.tool.paths;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The effect of one call that gives the callback, or a carrier, to a method of some library. */
final class Handover {
  private final PathAnalysis analysis;
  private final Carriers carriers;
  private final Invocation call;
  private final Declaration callee;

  /** The callee's completion, if that is just where the tracked arguments go. */
  private final @Nullable CallbackParameter parameter;

  Handover(PathAnalysis analysis, Carriers carriers, Invocation call, Declaration callee) {
    this.analysis = analysis;
    this.carriers = carriers;
    this.call = call;
    this.callee = callee;
    parameter =
        analysis.contracts().of(callee).stream()
            .filter(each -> each.positions().equals(call.trackedPositions()))
            .filter(each -> !call.receiver().isTracked() && callee.isInSource())
            .findFirst()
            .orElse(null);
  }

  CallEffect effect() {
    if (parameter != null && call.arguments().stream().anyMatch(Value.Carrier.class::isInstance)) {
      List<Route> routes = withCarrier(parameter);
      if (routes != null) {
        return CallEffect.of(CallEffect.Basis.SIGNATURE, routes);
      }
    }
    MethodSummary summary = isBodyKnown() ? analysis.summaryOf(callee, call) : null;
    if (summary != null) {
      return CallEffect.of(
          CallEffect.Basis.CODE,
          summary.routesForCaller().stream().map(route -> through(summary, route)).toList());
    }
    if (parameter != null && call.arguments().contains(Value.Plain.CALLBACK)) {
      return CallEffect.of(CallEffect.Basis.SIGNATURE, byConvention(parameter, call));
    }
    return Verbs.runsOnce(callee)
        ? CallEffect.of(CallEffect.Basis.SIGNATURE, carriers.runAtMostOnce(call, call.result()))
        : CallEffect.of(carriers.mayRun(call));
  }

  /** Whether the body that is declared is the one that runs. */
  private boolean isBodyKnown() {
    return callee.hasBody()
        && (call.opcode() == Opcodes.INVOKESPECIAL
            || call.receiver().isTracked()
            || !analysis.pool().isOverridden(call.owner(), callee));
  }

  /** One of the callee's routes, as its caller sees it. */
  private Route through(MethodSummary summary, Route route) {
    Ending ending = route.ending();
    Route entered = callee.isInSource() ? route.after(List.of(call.step(Step.Kind.ENTERS))) : route;
    if (!callee.isInSource() || call.trackedPositions().isEmpty()) {
      return entered;
    }
    if (!call.arguments().contains(Value.Plain.CALLBACK)) {
      return ending.leavesOwed() && !isLostByCarrier(route)
          ? entered.with(ending.with(Tally.HANDED_OFF))
          : entered;
    }
    if (parameter == null) {
      // To the callee it is a plain listener, which it calls or not as it likes.
      return ending.leavesOwed() && !summary.ignoresCallback()
          ? entered.with(ending.with(Tally.HANDED_OFF))
          : entered;
    }
    analysis.noteCalled(callee);
    if (ending.equals(Ending.TWICE) && !call.tally().isSpent()) {
      return call.escapes(); // The fault is the callee's own, and is found there.
    }
    if (ending.returns() && startsWork(call) && keeps(parameter)) {
      return call.forwards().returning(ending.value());
    }
    if (ending.returns() && ending.tally() == call.tally() && call.tally() != Tally.OWED) {
      analysis.noteSharing(List.of(callee));
    }
    return ending.leavesOwed() && analysis.owes(parameter, summary, ending)
        ? entered.with(ending.alsoSkippedBy(List.of(callee)))
        : entered;
  }

  /** A helper that skips a task, or catches what it throws, knows of no callback in it. */
  private boolean isLostByCarrier(Route route) {
    return route.steps().stream()
            .anyMatch(step -> step.kind() == Step.Kind.RETURNS && !isInCallee(step))
        && route.steps().stream()
            .noneMatch(step -> step.kind() == Step.Kind.CATCHES && isInCallee(step));
  }

  private boolean isInCallee(Step step) {
    return step.code().declaration().equals(callee);
  }

  /** A public method that starts work has promised a completion, wherever it keeps the callback. */
  private boolean startsWork(Invocation given) {
    return callee.is(Opcodes.ACC_PUBLIC) && given.discardsResult() && Verbs.starts(callee);
  }

  /** Whether the callee gives the callback to somebody on every path, and on some only keeps it. */
  private boolean keeps(CallbackParameter completion) {
    MethodSummary summary = analysis.summaryOf(Context.of(completion));
    return summary != null
        && summary.returns().noneMatch(ending -> ending.tally() == Tally.OWED)
        && summary.returns().anyMatch(ending -> ending.tally() == Tally.HANDED_OFF);
  }

  /** For a method whose body is not known: what its implementations do. */
  private List<Route> byConvention(CallbackParameter completion, Invocation given) {
    Convention convention = analysis.pool().conventionOf(call.owner(), completion);
    return (convention == Convention.KEEPS && startsWork(given) ? Convention.COMPLETES : convention)
        .routesOf(given);
  }

  /**
   * The callee treats a carrier as it would any callback, so the carrier runs wherever that would
   * be completed. Returns null if the callee only wraps it, and must be followed with it.
   */
  private @Nullable List<Route> withCarrier(CallbackParameter completion) {
    if (completion.positions().size() > 1) {
      return List.of(carriers.mayRun(call));
    }
    int position = completion.positions().get(0);
    List<Value> operands = new ArrayList<>(call.operands());
    operands.set(operands.size() - call.arguments().size() + position, Value.Plain.CALLBACK);
    Invocation plain = call.standingFor(completion.contract(), operands);
    MethodSummary summary = isBodyKnown() ? analysis.summaryOf(callee, plain) : null;
    List<Route> uses =
        summary == null
            ? byConvention(completion, plain)
            : startsWork(plain) && keeps(completion) ? List.of(plain.forwards()) : summary.routes();
    if (uses.stream().anyMatch(use -> use.ending().value().isTracked())) {
      return null;
    }
    List<Route> routes = new ArrayList<>();
    for (Route use : uses) {
      Ending ending = use.ending();
      if (!ending.returns()) {
        continue;
      }
      if (ending.tally() != Tally.OWED) {
        for (Route run : carriers.runAsCallback(call, position, completion.contract(), ending)) {
          routes.add(run.atMost(uses.size() == 1 ? Feasibility.FREE : use.feasibility()));
        }
      } else if (summary == null || !analysis.owes(completion, summary, ending)) {
        routes.add(call.ignores(ending.value()).atMost(Feasibility.DOUBTFUL));
      }
    }
    return routes.isEmpty() ? List.of(carriers.mayRun(call)) : routes;
  }
}
