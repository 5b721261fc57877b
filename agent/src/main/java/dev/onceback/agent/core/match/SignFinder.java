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
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the arguments of a callback's methods show a failure. In order of trust:
 *
 * <ol>
 *   <li>The rule says so.
 *   <li>The callback takes an exception, or has a failure method.
 *   <li>An argument says so: it is an error object, a finished future, or has getters that tell.
 *   <li>A status has a constant that its type names as success, or that the library's code passes
 *       on its success path. A number is also a status if the code names it as an error code, or if
 *       it leads a callback that is given its caller's context back.
 *   <li>Nothing is known, though a value's actual class may yet have such getters.
 * </ol>
 */
final class SignFinder {
  private final MethodDescription.InDefinedShape method;
  private final Rule.Description rule;
  private final TypeResolver types;
  private final EvidenceReader code;
  private final List<Part<ResolvedMethod>> parts;
  private final boolean chosen;

  /**
   * The future of a method that is {@code chosen} yields a leading number, and need not probe it.
   */
  SignFinder(
      MethodDescription.InDefinedShape method,
      Rule.Description rule,
      TypeResolver types,
      EvidenceReader code,
      List<Part<ResolvedMethod>> parts,
      boolean chosen) {
    this.method = method;
    this.rule = rule;
    this.types = types;
    this.code = code;
    this.parts = parts;
    this.chosen = chosen;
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
    if (error != null && leavesException(signs, part)) {
      signs = signs.probing(List.of(part.errorPosition()));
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

  /** Whether the rule's error lies elsewhere than in an exception that the method takes too. */
  private boolean leavesException(FailureSigns signs, Part<ResolvedMethod> part) {
    Operand error = signs.error();
    return part.errorPosition() >= 0
        && error != null
        && !signs.takesException()
        && error.position() != part.errorPosition()
        && !rule.results().contains(new Operand(part.errorPosition()));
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
      FailureSigns leading = ofLeadingNumber(callback, slot, echoes);
      best = leading.areKnown() ? leading : best.probing(leading.probed());
      open.addAll(leading.probed());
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
      return reportsProgress(type, callback)
          ? FailureSigns.NONE
          : FailureSigns.NONE.withStatus(argument, ok);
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
    if (getters == null) {
      return ofResultCode(argument, type, callback);
    }
    boolean onlyException = getters.verdict() == null && error != null && error.isThrowable();
    String response = onlyException ? responseGetter(type) : null;
    if (response == null) {
      return FailureSigns.of(argument, getters);
    }
    // The missing response says all that a flag such as isTimeout would, and never too early.
    boolean flagged = getters.ok().equals(List.of("false"));
    ValueSigns kept =
        flagged ? new ValueSigns(null, true, getters.error(), null, List.of()) : getters;
    return FailureSigns.of(argument, kept).withRequired(argument.then(List.of(response)));
  }

  /** The result code of a completion's event is 0 on success, as a status code need not be. */
  private static FailureSigns ofResultCode(
      Operand argument, DeclaredType type, ResolvedMethod callback) {
    if (type.words().endsWithAny(words("event status"))
        && Vocabulary.meansSuccess(callback.name())) {
      for (String getter : words("getResultCode resultCode")) {
        DeclaredType code = type.getter(getter);
        if (code != null && code.name().equals("int")) {
          return FailureSigns.NONE.withStatus(argument.then(List.of(getter)), List.of("0"));
        }
      }
    }
    return FailureSigns.NONE;
  }

  /** A status that can say "under way" is no outcome, unless its method is named as the end. */
  private static boolean reportsProgress(DeclaredType status, ResolvedMethod callback) {
    boolean underWay = false;
    for (String constant : status.constants()) {
      underWay |=
          words("START STARTED STARTING PROGRESS IN_PROGRESS RUNNING PENDING QUEUED")
              .contains(constant.toUpperCase(Locale.ROOT));
    }
    return underWay && !Vocabulary.meansSuccess(callback.name());
  }

  /**
   * The one getter of an exchange's response, if that is a message of the library's own. A timeout
   * often leaves it null, and gives no exception. A generic one may be null for want of a value.
   */
  private @Nullable String responseGetter(DeclaredType exchange) {
    Set<String> found = new HashSet<>();
    for (ResolvedMethod getter : types.methodsOf(exchange.type())) {
      Generic result = getter.declared.getReturnType();
      if (getter.arity() == 0
          && getter.name().matches("get(Response|Reply)(Message|Command|Packet|Frame)?")
          && Generics.isClass(result)
          && !result.asErasure().getName().startsWith("java.")) {
        found.add(getter.name());
      }
    }
    return found.size() == 1 ? found.iterator().next() : null;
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

  /**
   * A leading number or flag is a status only if something shows that. A number of which nothing
   * shows even the opposite is left to be probed, beside the value of each call.
   */
  private FailureSigns ofLeadingNumber(ResolvedMethod callback, int slot, List<Integer> echoes) {
    boolean flag = callback.typeName(0).equals("boolean");
    if (!flag && !callback.typeName(0).equals("int")) {
      return FailureSigns.NONE;
    }
    List<String> named = new ArrayList<>();
    for (Map.Entry<String, Integer> constant :
        code.constantsOf(callback.declared.getDeclaringType().asErasure()).entrySet()) {
      if (!flag && StatusNames.meansSuccess(constant.getKey())) {
        named.add(constant.getValue().toString());
      }
    }
    if (!named.isEmpty()) {
      return leadingStatus(named);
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
      return leadingStatus(List.of(flag ? "true" : success.toString()));
    }
    if (flag) {
      return FailureSigns.NONE;
    }
    boolean mayBeErrorCode =
        !codes.maySucceedWithOthers()
            && callback.arity() > 1
            && Part.areOneMethod(parts)
            && Vocabulary.meansSuccess(callback.name());
    if (mayBeErrorCode && getsContextBack(callback, slot)) {
      return leadingStatus(List.of("0"));
    }
    if (codes.failsWithNegatives()) {
      return leadingStatus(List.of(FailureSigns.NOT_NEGATIVE));
    }
    return mayBeErrorCode && !chosen ? FailureSigns.NONE.probing(List.of(0)) : FailureSigns.NONE;
  }

  private static FailureSigns leadingStatus(List<String> ok) {
    return FailureSigns.NONE.withStatus(new Operand(0), List.copyOf(ok));
  }

  /** As in C, where a completion is given an error code and the caller's own pointer. */
  private boolean getsContextBack(ResolvedMethod callback, int slot) {
    List<Generic> given = code.parametersOf(method);
    return slot + 1 < given.size()
        && given.get(slot + 1).represents(Object.class)
        && ChannelReader.lastOfType(Generics.parametersOf(callback.declared), Generics.OBJECT) >= 0;
  }

  private DeclaredType typeAt(ResolvedMethod callback, int position) {
    return DeclaredType.of(callback.parameters.get(position), types);
  }
}
