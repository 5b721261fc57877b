package dev.onceback.agent.tool.check;

import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Contracts;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.paths.Fault;
import dev.onceback.agent.tool.paths.Nesting;
import dev.onceback.agent.tool.paths.PathAnalysis;
import dev.onceback.internal.finding.Kind;
import java.util.ArrayList;
import java.util.List;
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
      return checked;
    }
    if (!isAnswerable(checked) || mayHaveAlias(checked, fault)) {
      return null;
    }
    List<CallbackParameter> suspects = new ArrayList<>();
    for (Declaration helper : fault.skippedBy()) {
      suspects.addAll(contracts.of(helper));
    }
    suspects.add(checked);
    return suspects.stream()
        .filter(suspect -> !analysis.sharesCallback(suspect.method()))
        .findFirst()
        .filter(suspect -> hasOneCallback(suspect.method()))
        .filter(suspect -> !nesting().isEmpty(suspect.method()))
        .filter(suspect -> !(fault.onEveryPath() && nesting().reads(checked)))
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
        || nesting().isGivenNewCallback(parameter)
        || (!method.is(Opcodes.ACC_PRIVATE) && !analysis.isCalledWithCallback(method));
  }

  /**
   * Whether a method may reach its callback by another name: a function, or a captured variable.
   */
  private boolean mayHaveAlias(CallbackParameter parameter, Fault fault) {
    Declaration method = parameter.method();
    if (method.isLambda()) {
      return (fault.onEveryPath() || contracts.of(method).size() > 1)
          && nesting().isGivenBeside(method, parameter.contract());
    }
    return fault.onEveryPath()
        && ParameterType.allOf(method).stream()
            .map(ParameterType::name)
            .filter(type -> !type.equals(parameter.contract().type()))
            .anyMatch(type -> type.equals("java/lang/Runnable") || type.endsWith("Consumer"));
  }

  /** Of two, one may wrap the other, or each may be for another outcome. */
  private boolean hasOneCallback(Declaration method) {
    int first = method.isLambda() ? nesting().capturedBy(method) : 0;
    return contracts.of(method).stream().filter(each -> each.positions().get(0) >= first).count()
        == 1;
  }

  private Nesting nesting() {
    return new Nesting(analysis.index());
  }
}
