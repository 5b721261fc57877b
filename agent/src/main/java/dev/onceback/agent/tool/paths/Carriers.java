package dev.onceback.agent.tool.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes and runs the lambdas and anonymous classes that capture the callback. */
final class Carriers {
  /** A callback that is wrapped more deeply is no longer followed. */
  private static final int MOST_LAYERS = 4;

  private final PathAnalysis analysis;
  private final Calls calls;

  Carriers(PathAnalysis analysis, Calls calls) {
    this.analysis = analysis;
    this.calls = calls;
  }

  /**
   * A carrier that completes twice by itself is a fault whoever runs it, so it is tried at once.
   */
  CallEffect make(Invocation call, Value.Carrier carrier) {
    if (carrier.depth() > MOST_LAYERS) {
      return CallEffect.of(call.after(call.tally().handedOff()).ignores(Value.Instance.ANY));
    }
    return new CallEffect(
        CallEffect.Basis.SIGNATURE,
        List.of(call.ignores(carrier)),
        call.tally().isSpent() ? List.of() : secondCompletions(call.after(Tally.OWED), carrier));
  }

  /** The effect of calling a lambda's one method. */
  CallEffect enter(Invocation call, Value.Lambda lambda) {
    Invocation body = Captures.bodyOf(call, lambda, call.arguments());
    if (body == null) {
      return CallEffect.of(call.escapes());
    }
    CallEffect effect = calls.dispatch(body);
    boolean sameResult = body.returnType().getSort() == call.returnType().getSort();
    return sameResult ? effect : effect.returning(call.result());
  }

  /** The routes of a call that gives a task to an executor, or a function to a future. */
  List<Route> runAsTask(Invocation call) {
    return runTask(call, Ending.returning(call.result(), Tally.FORWARDED));
  }

  /**
   * The routes of a call that runs a carrier once or never. If nobody else has the callback, then
   * whatever the carrier leaves owed is lost.
   */
  List<Route> runAtMostOnce(Invocation call, Value result) {
    return call.tally() == Tally.OWED && call.trackedPositions().size() == 1
        ? runTask(call, Ending.returning(result, Tally.HANDED_OFF))
        : List.of(mayRun(call));
  }

  private List<Route> runTask(Invocation call, Ending use) {
    int position = call.trackedPositions().get(0);
    if (!(call.arguments().get(position) instanceof Value.Carrier carrier)) {
      return List.of(call.escapes());
    }
    String type = Type.getArgumentTypes(call.descriptor())[position].getInternalName();
    List<String> methods = signaturesOf(analysis.hierarchy().abstractMethodsOf(type).stream());
    return methods.size() == 1 ? runOnce(call, carrier, methods, use) : List.of(mayRun(call));
  }

  /**
   * The routes of a call that gives a carrier as the callback of another method.
   *
   * @param use what that method returns, and has done with the carrier by then
   */
  List<Route> runAsCallback(Invocation call, int position, Contract contract, Ending use) {
    Value.Carrier carrier = (Value.Carrier) call.arguments().get(position);
    return runOnce(call, carrier, contract.terminals().stream().sorted().toList(), use);
  }

  private List<Route> runOnce(
      Invocation call, Value.Carrier carrier, List<String> methods, Ending use) {
    // One that is only kept may yet be taken back, so it does not spend the callback.
    boolean sure = use.tally().isSpent();
    Invocation start =
        sure || call.tally() != Tally.FORWARDED ? call : call.after(Tally.HANDED_OFF);
    List<Route> routes = new ArrayList<>();
    for (Route route : run(start, carrier, methods)) {
      Ending ending = route.ending();
      Route run = route.atMost(methods.size() > 1 ? call.limit() : Feasibility.FREE);
      if (ending.equals(Ending.TWICE)) {
        routes.add(run);
      } else if (ending.returns() || run.feasibility() == Feasibility.FREE) {
        boolean unchanged = ending.tally() == start.tally() || call.tally().isSpent();
        Tally used = sure && ending.tally().isSpent() ? Tally.FORWARDED : Tally.HANDED_OFF;
        Tally tally = unchanged ? call.tally() : used;
        boolean owesNothing = !ending.returns() || ending.value().isTracked();
        Ending after = Ending.returning(use.value(), owesNothing ? tally.handedOff() : tally);
        routes.add(run.with(after.alsoSkippedBy(ending.skippedBy())));
      }
    }
    return routes.isEmpty() ? List.of(call.escapes()) : routes;
  }

  /**
   * The effect of {@code forEach}. A carrier that forwards the callback for every element is a
   * fault.
   */
  CallEffect runForEach(Invocation call) {
    List<Route> routes =
        !call.tally().isSpent() && call.arguments().get(0) instanceof Value.Lambda lambda
            ? run(call, lambda, List.of()).stream()
                .filter(route -> route.ending().returns())
                .toList()
            : List.of();
    boolean always = routes.stream().allMatch(route -> route.ending().tally() == Tally.FORWARDED);
    return CallEffect.of(mayRun(call))
        .withFaults(
            routes.stream()
                .filter(route -> always && route.completesLater())
                .map(route -> route.repeatedAt(call))
                .toList());
  }

  /** The route of a call that gives carriers to code that may run them, or may not. */
  Route mayRun(Invocation call) {
    return call.arguments().stream()
        .filter(operand -> call.tally() == Tally.COMPLETED && operand instanceof Value.Carrier)
        .flatMap(carrier -> secondCompletions(call, (Value.Carrier) carrier).stream())
        .findFirst()
        .orElse(call.escapes());
  }

  private List<Route> secondCompletions(Invocation call, Value.Carrier carrier) {
    List<String> methods =
        carrier instanceof Value.Anonymous object
            ? signaturesOf(
                analysis.hierarchy().methodsOf(object.type()).stream()
                    .filter(method -> method.isInSource() && method.hasBody())
                    .filter(method -> !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)))
            : List.of();
    return run(call, carrier, methods).stream().filter(Route::completesTwice).toList();
  }

  /** The routes through a lambda, or through any one of an object's methods, on any arguments. */
  private List<Route> run(Invocation call, Value.Carrier carrier, List<String> methods) {
    List<Invocation> entries = new ArrayList<>();
    if (carrier instanceof Value.Lambda lambda) {
      Invocation body = Captures.bodyOf(call, lambda, null);
      if (body == null) {
        return List.of(call.escapes());
      }
      entries.add(body);
    } else if (carrier instanceof Value.Anonymous object) {
      for (String method : methods) {
        String name = method.substring(0, method.indexOf('('));
        String descriptor = method.substring(name.length());
        List<Value> operands = new ArrayList<>(List.of(object));
        operands.addAll(anyValuesOf(List.of(Type.getArgumentTypes(descriptor))));
        entries.add(
            call.leadingTo(Opcodes.INVOKEVIRTUAL, object.type(), name, descriptor, operands));
      }
    }
    return entries.stream()
        .flatMap(entry ->
            calls.dispatch(entry).routes().stream()
                .map(route -> route.atMost(feasibilityOf(entry))))
        .map(route -> route.after(List.of(call.step(Step.Kind.RUNS_CARRIER))))
        .toList();
  }

  /** An outcome that a class leaves to an adapter's empty method is taken not to happen. */
  private Feasibility feasibilityOf(Invocation entry) {
    Declaration method =
        analysis.hierarchy().resolve(entry.owner(), entry.name(), entry.descriptor());
    return method != null
            && !method.owner().equals(entry.owner())
            && analysis.bodies().isEmpty(method)
        ? Feasibility.PLAUSIBLE
        : Feasibility.FREE;
  }

  private static List<Value> anyValuesOf(List<Type> types) {
    return types.stream().map(type -> Value.unknown(type, Feasibility.FREE)).toList();
  }

  private static List<String> signaturesOf(Stream<Declaration> methods) {
    return methods.map(method -> method.name() + method.descriptor()).toList();
  }
}
