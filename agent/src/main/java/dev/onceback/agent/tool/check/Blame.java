package dev.onceback.agent.tool.check;

import dev.onceback.agent.tool.paths.Bodies;
import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Contracts;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.paths.Fault;
import dev.onceback.agent.tool.paths.PathAnalysis;
import dev.onceback.internal.finding.Kind;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Decides which method a fault belongs to, if it is one at all, once all callers are known. */
final class Blame {
  private final PathAnalysis analysis;
  private final Contracts contracts;

  Blame(PathAnalysis analysis, Contracts contracts) {
    this.analysis = analysis;
    this.contracts = contracts;
  }

  /** The parameter whose method is at fault; null if the path may be right. */
  @Nullable CallbackParameter of(CallbackParameter checked, Fault fault) {
    if (fault.kind() == Kind.CALLED_TWICE) {
      return analysis.nesting().isOnlyGivenNamedObjects(checked) ? null : checked;
    }
    if (!isAnswerable(checked) || mayHaveAlias(checked)) {
      return null;
    }
    return Stream.concat(
            fault.skippedBy().stream().flatMap(helper -> contracts.of(helper).stream()),
            Stream.of(checked))
        .filter(suspect -> !analysis.sharesCallback(suspect.method()))
        .findFirst()
        .filter(suspect -> hasOneCallback(suspect.method()) && !isDeliberate(suspect, fault))
        .orElse(null);
  }

  /**
   * Whether a method owes a completion whatever it is given. A helper does not: it may rely on what
   * its callers have checked, and is judged as part of them.
   */
  private boolean isAnswerable(CallbackParameter parameter) {
    Declaration method = parameter.method();
    if (analysis.sharesCallback(method) || !hasOneCallback(method)) {
      return false;
    }
    return method.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
        || method.isLambda()
        || analysis.nesting().isGivenNewCallback(parameter)
        || (!method.is(Opcodes.ACC_PRIVATE) && !analysis.isCalledWithCallback(method));
  }

  /**
   * Whether a method may reach its callback by another name: a function, or a captured variable.
   */
  private boolean mayHaveAlias(CallbackParameter parameter) {
    Declaration method = parameter.method();
    boolean unread = !analysis.bodies().reads(parameter);
    if (method.isLambda()) {
      return unread
          || (contracts.of(method).size() > 1
              && analysis.nesting().isGivenBeside(method, parameter.contract()));
    }
    List<ParameterType> types = ParameterType.allOf(method);
    return IntStream.range(0, types.size())
        .filter(position -> !parameter.positions().contains(position))
        .mapToObj(types::get)
        .filter(
            type -> type.name().equals("java/lang/Runnable") || type.name().endsWith("Consumer"))
        .anyMatch(type ->
            unread
                || type.arguments().stream()
                    .anyMatch(name -> name.matches(".*(Exception|Throwable)")));
  }

  /**
   * A method that does nothing is a stub, and one that only looks at its callback takes it as data.
   */
  private boolean isDeliberate(CallbackParameter parameter, Fault fault) {
    Bodies bodies = analysis.bodies();
    return bodies.isEmpty(parameter.method())
        || (fault.isOnEveryPath() && bodies.reads(parameter) && !bodies.mayPassOn(parameter));
  }

  /** Of two, one may wrap the other, or each may be for another outcome. */
  private boolean hasOneCallback(Declaration method) {
    int first = method.isLambda() ? analysis.nesting().capturedBy(method) : 0;
    return contracts.of(method).stream().filter(each -> each.positions().get(0) >= first).count()
        == 1;
  }
}
