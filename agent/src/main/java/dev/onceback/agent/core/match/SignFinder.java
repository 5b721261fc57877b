package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.flow.PassedCodes;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.StatusNames;
import dev.onceback.internal.shape.ValueSigns;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.bytebuddy.description.method.MethodDescription;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the arguments of a callback's methods show a failure. In order of trust:
 *
 * <ol>
 *   <li>The rule says so.
 *   <li>The callback takes an exception, or has a failure method.
 *   <li>An argument says so: it is an error object, a finished future, or has getters that tell.
 *   <li>A status has a constant that its type names as success, or that the library's code passes
 *       on its success path.
 *   <li>Nothing is known, though a value's actual class may yet have such getters.
 * </ol>
 */
final class SignFinder {
  private final MethodDescription.InDefinedShape method;
  private final Rule.Description rule;
  private final TypeResolver types;
  private final EvidenceReader code;
  private final List<Part<ResolvedMethod>> parts;

  SignFinder(
      MethodDescription.InDefinedShape method,
      Rule.Description rule,
      TypeResolver types,
      EvidenceReader code,
      List<Part<ResolvedMethod>> parts) {
    this.method = method;
    this.rule = rule;
    this.types = types;
    this.code = code;
    this.parts = parts;
  }

  /**
   * The signs of one of the callback's methods.
   *
   * @param slot the callback's position among the guarded method's parameters
   * @param echoes as in {@link Channel#echoes}
   */
  FailureSigns of(Part<ResolvedMethod> part, int slot, List<Integer> echoes) {
    ResolvedMethod callback = part.method();
    FailureSigns signs = FailureSigns.NONE;
    if (part.role() == Role.CANCELLED || part.role() == Role.HANDLE) {
      return signs;
    }
    if (part.errorPosition() >= 0) {
      signs = signs.withError(new Operand(part.errorPosition()), true);
    }
    Operand error = fitting(rule.error(), part);
    if (error != null && !error.isWhole() && rule.results().indexOf(error) == 0) {
      signs = signs.withThrowing(error);
    } else if (error != null) {
      signs =
          signs.withError(
              error, error.isWhole() && typeAt(callback, error.position()).isThrowable());
    }
    Operand status = fitting(rule.status(), part);
    if (status != null) {
      signs = signs.withStatus(status, okCodes(status, callback));
    }
    if (!signs.areKnown() && !hasFailureMethod()) {
      signs = infer(callback, slot, echoes);
    }
    Operand required = part.role().bringsValues() ? fitting(rule.required(), part) : null;
    return required == null ? signs : signs.withRequired(required);
  }

  private boolean hasFailureMethod() {
    for (Part<ResolvedMethod> part : parts) {
      // An expiry is one way to fail, and says nothing of the others.
      if (part.role() == Role.FAILURE
          && (part.errorPosition() >= 0 || !Vocabulary.meansOtherEnding(part.method().name()))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The rule's operand, if it is meant for this method. Where a success and a failure both have a
   * parameter in that place, the success is meant only if it is of the same kind.
   */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable Operand fitting(@Nullable Operand operand, Part<ResolvedMethod> part) {
    if (operand == null || !fits(operand, part)) {
      return null;
    }
    for (Part<ResolvedMethod> other :
        part.role().mayFail() ? List.<Part<ResolvedMethod>>of() : parts) {
      if (operand != rule.required()
          && operand.isWhole()
          && other.role().mayFail()
          && fits(operand, other)) {
        int position = operand.position();
        boolean same = other.method().typeName(position).equals(part.method().typeName(position));
        boolean itsException = operand == rule.status() && other.errorPosition() == position;
        if (!itsException && (!same || operand == rule.error())) {
          return null;
        }
      }
    }
    return operand;
  }

  /** An object's actual class may have a getter that its interface lacks, unless another has it. */
  private boolean fits(Operand operand, Part<ResolvedMethod> part) {
    if (operand.position() >= part.method().arity()) {
      return false;
    }
    DeclaredType type = typeAt(part.method(), operand.position());
    return type.follow(operand.getters()) != null
        || type.isUnknown()
        || (Part.areOneMethod(parts)
            && operand.getters().size() == 1
            && type.type().isAbstract()
            && type.isOpen());
  }

  /** Those of the rule, with a number in place of a constant that the callback's type declares. */
  private List<String> okCodes(Operand status, ResolvedMethod callback) {
    DeclaredType type = typeAt(callback, status.position()).follow(status.getters());
    if (!rule.okCodes().isEmpty()) {
      Map<String, Integer> constants =
          code.constantsOf(callback.declared.getDeclaringType().asErasure());
      List<String> codes = new ArrayList<>();
      for (String ok : rule.okCodes()) {
        boolean number = type != null && type.name().equals("int") && constants.containsKey(ok);
        codes.add(number ? String.valueOf(constants.get(ok)) : ok);
      }
      return List.copyOf(codes);
    }
    if (type != null && List.of("boolean", "java.lang.Boolean").contains(type.name())) {
      String getter = status.isWhole() ? "" : status.getters().get(status.getters().size() - 1);
      return List.of(String.valueOf(!ValueSigns.FAILURE_TESTS.contains(getter)));
    }
    List<String> named = type == null ? List.of() : StatusNames.successesOf(type);
    return named.isEmpty() ? List.of("0") : named;
  }

  private FailureSigns infer(ResolvedMethod callback, int slot, List<Integer> echoes) {
    FailureSigns best = FailureSigns.NONE;
    int bestTrust = 0;
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < callback.arity(); i++) {
      DeclaredType type = typeAt(callback, i);
      if (echoes.get(i) == Channel.NOTHING) {
        FailureSigns signs = ofArgument(new Operand(i), type, callback);
        boolean known = signs.areKnown() && !isHandle(signs, type, callback);
        int trust = !known ? 0 : isOnlyOutcome(signs, type) ? 2 : 1;
        if (trust > bestTrust) {
          best = signs;
          bestTrust = trust;
        }
        if (type.isOpen() && (type.isUnknown() || !type.name().startsWith("java."))) {
          open.add(i);
        }
      }
    }
    if (bestTrust < 2 && callback.arity() > 0) {
      List<String> ok = okCodesSeen(callback, slot, echoes);
      best = ok.isEmpty() ? best : FailureSigns.NONE.withStatus(new Operand(0), ok);
    }
    return best.areKnown() ? best : best.probing(open);
  }

  /**
   * Beside other arguments, the future that the method returned only says which call is being
   * answered. It may be finished after the callback, so to open it could wait for ever.
   */
  private boolean isHandle(FailureSigns signs, DeclaredType type, ResolvedMethod callback) {
    return signs.throwing() != null
        && callback.arity() > 1
        && type.name().equals(method.getReturnType().asErasure().getName());
  }

  /** Whether an argument that has these signs is there to tell the outcome, and is no value. */
  static boolean isOnlyOutcome(FailureSigns signs, DeclaredType type) {
    return signs.operands().get(0).isWhole() || type.words().last().equals("status");
  }

  private FailureSigns ofArgument(Operand argument, DeclaredType type, ResolvedMethod callback) {
    if (!Generics.isClass(type.type())) {
      return FailureSigns.NONE;
    }
    List<String> ok = successesOfStatus(type);
    if (!ok.isEmpty()) {
      return FailureSigns.NONE.withStatus(argument, ok);
    }
    if (isErrorObject(type)) {
      return FailureSigns.NONE.withError(argument, false);
    }
    ValueSigns getters = ValueSigns.of(type);
    String opener = throwingGetter(type, callback);
    DeclaredType error =
        getters == null || getters.error() == null ? null : type.follow(getters.error());
    boolean complete =
        getters != null && getters.verdict() != null && error != null && error.isThrowable();
    if (opener != null && !complete) {
      return FailureSigns.NONE.withThrowing(argument.then(List.of(opener)));
    }
    return getters == null ? FailureSigns.NONE : FailureSigns.of(argument, getters);
  }

  private static List<String> successesOfStatus(DeclaredType type) {
    List<String> ok = new ArrayList<>(StatusNames.successesOf(type));
    if (type.words().hasAny(words("status code result"))) {
      for (String constant : words("COMPLETED DONE")) {
        if (type.constants().contains(constant)) {
          ok.add(constant);
        }
      }
    }
    return ok;
  }

  /** Such as {@code DatabaseError} or {@code ErrorInfo}, but not {@code ValueOrError}. */
  private static boolean isErrorObject(DeclaredType type) {
    Words words = type.words();
    return !words.hasAny(words("or"))
        && (words.endsWithAny(words("error failure fault problem"))
            || (words.hasAny(words("error"))
                && words.endsWithAny(words("info data details detail code description message"))));
  }

  /** A future's getter would wait, so that is called only by a method that is named for its end. */
  private static @Nullable String throwingGetter(DeclaredType type, ResolvedMethod callback) {
    boolean finished =
        type.isFuture()
            && (Vocabulary.meansSuccess(callback.name())
                || callback
                    .declared
                    .getDeclaringType()
                    .asErasure()
                    .getName()
                    .startsWith(type.name() + "$"));
    if (finished || words("result try outcome").contains(String.join("", type.words().all()))) {
      for (String getter : words("get getResult")) {
        if (type.getter(getter) != null && (getter.equals("get") || finished)) {
          return getter;
        }
      }
    }
    return null;
  }

  /** The successes of a leading number or flag; none unless something shows that it is a status. */
  private List<String> okCodesSeen(ResolvedMethod callback, int slot, List<Integer> echoes) {
    boolean flag = callback.typeName(0).equals("boolean");
    if (!flag && !callback.typeName(0).equals("int")) {
      return List.of();
    }
    List<String> named = new ArrayList<>();
    for (Map.Entry<String, Integer> constant :
        code.constantsOf(callback.declared.getDeclaringType().asErasure()).entrySet()) {
      if (!flag && StatusNames.meansSuccess(constant.getKey())) {
        named.add(constant.getValue().toString());
      }
    }
    if (!named.isEmpty()) {
      return List.copyOf(named);
    }
    int value = callback.arity() - 1;
    while (value > 0
        && (echoes.get(value) != Channel.NOTHING
            || callback.parameters.get(value).isPrimitive()
            || callback.declared.getParameters().get(value).getType().represents(Object.class))) {
      value--;
    }
    PassedCodes codes = code.codesPassed(method, slot, callback.declared, value > 0 ? value : -1);
    Integer success = codes.success();
    if (success != null && (!flag || success == 1)) {
      return List.of(flag ? "true" : success.toString());
    }
    return !flag && codes.failsWithNegatives() ? List.of(FailureSigns.NOT_NEGATIVE) : List.of();
  }

  private DeclaredType typeAt(ResolvedMethod callback, int position) {
    return DeclaredType.of(callback.parameters.get(position), types);
  }
}
