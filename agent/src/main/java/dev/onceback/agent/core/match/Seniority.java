package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * Whose overload wins, where two methods want the same name. Programs are compiled against those
 * names, so a method keeps the rank that it had in the release which first took it, and whatever is
 * recognised later ranks below.
 *
 * <p>This is therefore frozen. It does not decide whether a method is taken: of one that is, it
 * asks how 0.2.0 saw it, down to that release's matching of parts of words. Do not mend it.
 *
 * @param canFail whether that release knew how the callback hears of a failure
 */
public record Seniority(Tier tier, boolean canFail) {
  /** The most senior comes first. */
  public enum Tier {
    /** A rule named or described it, or its last parameter has a plain shape. */
    PLAIN,
    /** 0.2.0 inferred it. */
    INFERRED,
    /** Only a later release has. */
    LATER
  }

  static final Seniority LAST = new Seniority(Tier.LATER, false);

  private static final List<String> FAILURE = words("fail error exception throwable reject fault");
  private static final List<String> SUCCESS =
      words("success succeed response result complet done finish resolve ok");
  private static final List<String> STREAM =
      words("next message event item element record change update visit chunk each tick");
  private static final List<String> COMPLETION = words("complet result done finish response reply");

  /** Lower is more senior. */
  @SuppressWarnings("EnumOrdinal")
  int rank() {
    return 2 * tier.ordinal() + (canFail ? 0 : 1);
  }

  static Seniority of(Candidate it, Clue.Standing standing) {
    boolean canFail = tookFailure(it);
    boolean readable = it.callback().isAbstractClass() && hadSuccess(it);
    if (standing == Clue.Standing.DESCRIBED
        || it.rule().description().describesCallback()
        || (readable && (standing == Clue.Standing.NAMED || (canFail && wasPlain(it))))) {
      return new Seniority(Tier.PLAIN, canFail || it.rule().description().describesCallback());
    }
    boolean pair = wasPair(it);
    boolean coded = !pair && wasCoded(it);
    boolean fails = pair || coded || (it.isSole() && wasOutcome(it));
    if ((fails || wasValueOnly(it))
        && (standing == Clue.Standing.NAMED || !wasDoubted(it, pair, coded, fails))) {
      return new Seniority(Tier.INFERRED, fails);
    }
    return new Seniority(Tier.LATER, it.shape().hearsOfFailure());
  }

  /**
   * Whether an overload has no parameter for an Object that follows the callback and comes back.
   */
  static boolean dropsContext(Candidate it, Seniority seniority) {
    return seniority.tier == Tier.LATER || (seniority.tier == Tier.INFERRED && wasCoded(it));
  }

  private static boolean tookFailure(Candidate it) {
    for (Part<ResolvedMethod> part : it.callback().parts()) {
      if (wasFailure(part)) {
        return true;
      }
    }
    return it.callbacks().size() == 2 || it.signs().takesException() || wasFullOutcome(it);
  }

  private static boolean wasFailure(Part<ResolvedMethod> part) {
    ResolvedMethod method = part.method();
    boolean exception = method.errorPosition() >= 0;
    return part.role() == Role.FAILURE
        && (method.isAbstract()
            ? exception || hasFailure(method.name())
            : exception && Vocabulary.isFailure(method.name()));
  }

  private static boolean wasFullOutcome(Candidate it) {
    Operand verdict = it.signs().verdict();
    return it.takesFullOutcome()
        && verdict != null
        && words(
                "failed isFailed isFailure isError hasError hasFailed succeeded isSucceeded isSuccess isSuccessful isOK isOk success ok")
            .contains(String.join(".", verdict.getters()));
  }

  /** The abstract methods that were given no role, beside the success. */
  private static List<ResolvedMethod> others(Candidate it) {
    List<ResolvedMethod> others = new ArrayList<>(it.callback().otherAbstractMethods());
    for (Part<ResolvedMethod> part :
        it.callback().parts().subList(1, it.callback().parts().size())) {
      boolean cancels =
          part.role() == Role.CANCELLED
              && Vocabulary.stem(part.method().name()).startsWith("cancel");
      if (part.method().isAbstract() && !wasFailure(part) && !cancels) {
        others.add(part.method());
      }
    }
    return others;
  }

  private static boolean hadSuccess(Candidate it) {
    return (others(it).isEmpty() && it.success().isAbstract())
        || (Vocabulary.isSuccess(it.success().name()) && tookFailure(it));
  }

  private static boolean wasPlain(Candidate it) {
    String method = it.method().getName();
    String success = it.success().name();
    boolean split = it.shape().form() == Shape.Form.SPLIT;
    boolean plain =
        it.isConventional()
            && !wasVetoed(it)
            && it.callback().hasAbstractPart()
            && !it.callback().mustReturnValue();
    for (ResolvedMethod other : others(it)) {
      plain &=
          Vocabulary.stem(other.name()).contains("progress")
              || Vocabulary.stem(other.name()).equals("subscribe");
    }
    boolean named = false;
    boolean exception = false;
    for (Part<ResolvedMethod> part : it.callback().parts()) {
      plain &= !hasStream(part.method().name());
      named |= wasFailure(part) && hasFailure(part.method().name());
      exception |= wasFailure(part) && part.errorPosition() >= 0;
    }
    boolean mayRepeat =
        it.callbacks().size() == 2
            || (split && !Vocabulary.isSuccess(success))
            || Vocabulary.hasPrefix(success, "handle");
    return plain
        && !(mayRepeat && subscribes(method))
        && (!split || Vocabulary.isSuccess(success) || (named && exception));
  }

  private static boolean wasVetoed(Candidate it) {
    String method = it.method().getName();
    return it.returned().equals(it.callback().erasure())
        || (it.isOnlyParameter() && registers(method))
        || (Vocabulary.hasPrefix(method, "on") && (hasFailure(method) || hasStream(method)))
        || it.code().removerOf(it.callback().erasure()) != null;
  }

  private static boolean wasPair(Candidate it) {
    boolean failure = false;
    boolean companions = true;
    for (Part<ResolvedMethod> part : it.callback().parts()) {
      ResolvedMethod method = part.method();
      boolean exact = Vocabulary.isFailure(method.name()) && method.errorPosition() >= 0;
      failure |= exact && (method.isAbstract() || !it.callback().hasAbstractPart());
      companions &=
          exact || !method.isAbstract() || part.role().bringsValues() || isCompanion(method);
    }
    for (ResolvedMethod other : it.callback().otherAbstractMethods()) {
      companions &= isCompanion(other);
    }
    boolean readiness =
        it.success().arity() == 0 && has(it.method().getName(), words("notify await when"));
    return failure
        && companions
        && it.callbacks().size() == 1
        && (Vocabulary.isSuccess(it.success().name()) || readiness);
  }

  private static boolean isCompanion(ResolvedMethod other) {
    return !other.isVoid() || has(other.name(), words("progress cancel timeout updated"));
  }

  private static boolean wasOutcome(Candidate it) {
    ResolvedMethod sole = it.success();
    boolean completion = has(sole.name(), COMPLETION);
    if (sole.errorPosition() >= 0) {
      return sole.arity() > 1
          && (completion || it.callback().erasure().getSimpleName().endsWith("Callback"));
    }
    if (sole.arity() == 0 || hasStream(sole.name())) {
      return false;
    }
    DeclaredType last = DeclaredType.of(sole.parameters.get(sole.arity() - 1), it.types());
    if (wasFullOutcome(it)
        && (completion || !it.shape().channels().get(0).values().get(0).isWhole())) {
      return true;
    }
    return Generics.isClass(last.type())
        && last.getter("get") != null
        && ((completion && ReturnTypes.isFuture(last.type().asErasure(), it.types()))
            || words("Result Try Outcome").contains(last.type().asErasure().getSimpleName()));
  }

  private static boolean wasCoded(Candidate it) {
    ResolvedMethod sole = it.success();
    boolean completion = has(sole.name(), COMPLETION);
    if (!isSoleWithoutError(it)
        || wasOutcome(it)
        || !(completion || it.callback().erasure().getSimpleName().endsWith("Callback"))) {
      return false;
    }
    boolean coded = false;
    for (int i = 0; i < sole.arity(); i++) {
      DeclaredType type = DeclaredType.of(sole.parameters.get(i), it.types());
      String name = type.name().substring(type.name().lastIndexOf('.') + 1);
      coded |= i == 0 && completion && sole.arity() > 1 && name.equals("int");
      coded |= i == 0 && !type.constants().isEmpty() && has(name, words("status code result"));
      for (String getter :
          words("getResultCode getStatusCode getStatus getCode resultCode statusCode")) {
        coded |= completion && has(name, words("status event")) && type.getter(getter) != null;
      }
    }
    return coded;
  }

  private static boolean wasValueOnly(Candidate it) {
    String type = it.callback().erasure().getSimpleName();
    return isSoleWithoutError(it)
        && (type.endsWith("Ack")
            || type.startsWith("Acknowledg")
            || (type.endsWith("Callback") && it.isLast() && FlowClue.isKeptForReply(it)));
  }

  private static boolean isSoleWithoutError(Candidate it) {
    ResolvedMethod sole = it.success();
    return sole.isAbstract()
        && others(it).isEmpty()
        && !tookFailure(it)
        && !hasFailure(sole.name())
        && !hasStream(sole.name())
        && (it.callback().erasure().isInterface()
            || has(it.callback().erasure().getSimpleName(), words("callback handler listener")));
  }

  private static boolean wasDoubted(Candidate it, boolean pair, boolean coded, boolean fails) {
    String method = it.method().getName();
    boolean role =
        method.endsWith("Listener") || method.endsWith("Callback") || method.endsWith("Handler");
    return !it.listensToFuture()
        && (wasVetoed(it)
            || (registers(method) && (role || !fails))
            || (subscribes(method) && !pair && !coded));
  }

  private static boolean registers(String method) {
    boolean registers =
        Vocabulary.stem(method).endsWith("handler") || Vocabulary.stem(method).endsWith("listener");
    for (String prefix : words("set add remove register with")) {
      registers |= method.startsWith(prefix);
    }
    return registers;
  }

  private static boolean subscribes(String method) {
    return Vocabulary.hasPrefix(method, "on")
        || method.equals("register")
        || method.startsWith("stream")
        || has(
            Vocabulary.stem(method).replace("unsubscribe", ""),
            words("subscribe watch observe listen foreach consume"));
  }

  private static boolean hasFailure(String name) {
    return has(Vocabulary.stem(name).replace("default", ""), FAILURE);
  }

  private static boolean hasStream(String name) {
    return !hasFailure(name) && !has(name, SUCCESS) && has(name, STREAM);
  }

  private static boolean has(String name, List<String> fragments) {
    for (String fragment : fragments) {
      if (Vocabulary.stem(name).contains(fragment)) {
        return true;
      }
    }
    return false;
  }
}
