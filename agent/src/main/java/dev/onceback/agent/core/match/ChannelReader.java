package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/**
 * Works out what each parameter of a callback's methods is: a sign of failure, a value, or an echo.
 */
final class ChannelReader {
  /** The last words of the types that only say which call is being answered. */
  private static final List<String> ASIDES =
      words("Request Key Token Client Context Session Channel Exchange Call");

  /** The getters of an outcome's value, the likeliest first. */
  private static final List<String> VALUES = words("result getResult value getValue getNow get");

  private final MethodDescription.InDefinedShape method;
  private final List<Generic> arguments;
  private final Rule.Description description;
  private final TypeResolver types;
  private final List<Part<ResolvedMethod>> parts;
  private final List<Integer> contexts;
  private final SignFinder signFinder;
  private final boolean keepsOrder;
  private final boolean chosen;
  private ValueSelection selection;
  private @Nullable Generic valueType;

  /** A method that is {@code chosen} was named or described by its rule. */
  ChannelReader(
      MethodDescription.InDefinedShape method,
      Rule rule,
      boolean chosen,
      EvidenceReader code,
      List<Part<ResolvedMethod>> parts,
      List<Integer> contexts) {
    this.method = method;
    this.arguments = code.parametersOf(method);
    this.description = rule.description();
    this.selection = rule.overloads().values();
    this.keepsOrder =
        rule.preset() != null || selection.container() != ValueSelection.Container.NONE;
    this.chosen = chosen;
    this.types = code.types();
    this.parts = parts;
    this.contexts = contexts;
    this.signFinder = new SignFinder(method, description, types, code, parts, chosen);
  }

  /** The type of the first value, once every part has been read. Where parts disagree, Object. */
  Generic valueType() {
    return valueType == null ? Generic.OfNonGenericType.ForLoadedType.of(Void.class) : valueType;
  }

  /** What the future holds of the values, once every part has been read. */
  ValueSelection selection() {
    return selection;
  }

  /**
   * Reads one of the callback's methods.
   *
   * @param slot which of the shape's callbacks has it
   * @param position that callback's among the method's parameters
   */
  Channel read(Part<ResolvedMethod> part, int slot, int position) {
    ResolvedMethod callback = part.method();
    List<Integer> echoes = echoes(part);
    FailureSigns signs = signFinder.of(part, position, echoes);
    Role role = part.role() == Role.EITHER && !signs.areKnown() ? Role.SUCCESS : part.role();
    List<Operand> values = role.bringsValues() ? values(part, echoes, signs) : List.of();
    addRepeatedArguments(callback, signs, values, echoes);
    List<Integer> closeable = new ArrayList<>();
    for (Operand value : values) {
      if (description.closes()
          && (!value.isWhole() || echoes.get(value.position()) == Channel.NOTHING)
          && (description.conventions().describesClosing()
              || mayBeCloseable(typeOf(value, callback)))) {
        closeable.add(value.position());
      }
    }
    if (!values.isEmpty()) {
      Generic first = Generics.boxed(typeOf(values.get(0), callback));
      valueType = valueType == null || Generics.same(valueType, first) ? first : Generics.OBJECT;
    }
    return new Channel(
        slot,
        callback.name(),
        callback.declared.getDescriptor(),
        role,
        callback.parameterDescriptors(),
        callback.declared.isVarArgs(),
        !callback.isVoid(),
        signs,
        values,
        echoes,
        closeable);
  }

  /** Those that the rule names, or else whatever is not a sign of failure or an echo. */
  private List<Operand> values(
      Part<ResolvedMethod> part, List<Integer> echoes, FailureSigns signs) {
    ResolvedMethod callback = part.method();
    List<Operand> values = new ArrayList<>();
    if (!description.results().isEmpty()) {
      for (Operand result : description.results()) {
        if (result.position() < callback.arity()) {
          values.add(result);
        }
      }
      return List.copyOf(values);
    }
    Operand inside = valueInside(callback, signs);
    if (inside != null) {
      return List.of(inside);
    }
    List<Integer> taken = new ArrayList<>();
    for (int i = 0; i < echoes.size(); i++) {
      boolean exception = i == part.errorPosition() && signs.probed().contains(i);
      if (echoes.get(i) >= 0 || exception || isOnlySign(callback, signs, i)) {
        taken.add(i);
      }
    }
    List<Integer> positions = part.valuePositions(parts, taken);
    if (!keepsOrder && startsWithCode(callback, signs)) {
      return besideCode(callback, positions, echoes, signs);
    }
    // A flag beside results that a failure is given too only sums them up.
    if (!keepsOrder
        && positions.size() == 1
        && callback.typeName(positions.get(0)).equals("boolean")
        && callback.parameters.get(0).isArray()) {
      positions = List.of(0);
    }
    List<Operand> asides = new ArrayList<>();
    for (int position : positions) {
      (isAside(part, position, echoes) || isTicket(callback, position, signs) ? asides : values)
          .add(new Operand(position));
    }
    if (values.isEmpty() && !keepsOrder) {
      return newToCaller(part, asides, echoes);
    }
    // Whoever has asked for all the values knows them by their order.
    values.addAll(asides);
    if (keepsOrder) {
      values.sort(Comparator.comparingInt(Operand::position));
    }
    return List.copyOf(values);
  }

  /**
   * The value of an argument that is a wrapper around either that or an error. A method that was
   * chosen yields the wrapper itself, unless that has both a test and an exception.
   */
  private @Nullable Operand valueInside(ResolvedMethod callback, FailureSigns signs) {
    if (description.describesCallback()
        && (description.error() != null || description.status() != null)) {
      return null;
    }
    if (signs.throwing() != null) {
      return chosen ? null : signs.throwing();
    }
    Operand verdict = signs.verdict();
    if (verdict == null || callback.arity() != 1 || !hasExceptionGetter(callback, signs, types)) {
      return null;
    }
    for (String getter : VALUES) {
      if (typeAt(callback, 0).getter(getter) != null) {
        return new Operand(0, List.of(getter));
      }
    }
    return new Operand(0);
  }

  /** Whether the error is an exception that a getter returns. */
  static boolean hasExceptionGetter(
      ResolvedMethod callback, FailureSigns signs, TypeResolver types) {
    Operand error = signs.error();
    DeclaredType type =
        error == null || error.isWhole()
            ? null
            : DeclaredType.of(callback.parameters.get(error.position()), types)
                .follow(error.getters());
    return type != null && type.isThrowable();
  }

  private boolean isOnlySign(ResolvedMethod callback, FailureSigns signs, int position) {
    for (Operand sign : signs.operands()) {
      boolean described = sign.equals(description.error()) || sign.equals(description.status());
      if (sign.position() == position
          && ((described || signs.takesException())
              ? sign.isWhole()
              : SignFinder.isOnlyOutcome(signs, typeAt(callback, position))
                  && !(callback.arity() == 1 && (chosen || isWholeAnswer(callback, sign))))) {
        return true;
      }
    }
    return false;
  }

  /** A status object that is all that a completion brings may have more to say than "done". */
  private static boolean isWholeAnswer(ResolvedMethod callback, Operand sign) {
    return !sign.isWhole() && Vocabulary.meansSuccess(callback.name());
  }

  /**
   * Whether the first argument is an inferred status. Unless the method was chosen, a code that
   * might be one counts too.
   */
  private boolean startsWithCode(ResolvedMethod callback, FailureSigns signs) {
    if (new Operand(0).equals(signs.status())) {
      return !chosen || description.status() == null;
    }
    if (chosen || !Part.areOneMethod(parts) || callback.arity() < 2 || signs.takesException()) {
      return false;
    }
    DeclaredType first = typeAt(callback, 0);
    return signs.areKnown()
        ? first.name().equals("int") && Vocabulary.meansSuccess(callback.name())
        : first.name().equals("int")
            || (!first.constants().isEmpty() && first.words().hasAny(words("status code result")));
  }

  /**
   * What follows a status, except what only repeats the call's arguments, as a path or an id does.
   * A code that is neither known for a status nor probed as one is news to the caller, so then the
   * future holds everything.
   */
  private List<Operand> besideCode(
      ResolvedMethod callback, List<Integer> positions, List<Integer> echoes, FailureSigns signs) {
    List<Operand> values = new ArrayList<>();
    List<Operand> repeated = new ArrayList<>();
    List<Generic> declared = Generics.parametersOf(callback.declared);
    boolean judged = signs.areKnown() || signs.probed().contains(0);
    for (int position :
        judged && positions.indexOf(0) == 0 ? positions.subList(1, positions.size()) : positions) {
      boolean known =
          echoes.get(position) == Channel.RECEIVER
              || (!declared.get(position).getSort().isTypeVariable()
                  && lastOfType(arguments, callback.parameters.get(position)) >= 0);
      (known && judged ? repeated : values).add(new Operand(position));
    }
    if (!judged && values.size() > 1) {
      selection = ValueSelection.ALL;
    }
    if (chosen && values.isEmpty()) {
      return List.of(new Operand(0));
    }
    return values.isEmpty() && !repeated.isEmpty()
        ? repeated.subList(repeated.size() - 1, repeated.size())
        : values;
  }

  /** Where there is nothing else, an aside is the value unless the caller has it already. */
  private List<Operand> newToCaller(
      Part<ResolvedMethod> part, List<Operand> asides, List<Integer> echoes) {
    if (asides.size() == 1 && !part.isAlsoGivenOnFailure(asides.get(0).position(), parts)) {
      return asides;
    }
    List<Operand> values = new ArrayList<>();
    for (Operand aside : asides) {
      if (echoes.get(aside.position()) != Channel.RECEIVER
          && !isGiven(part.method().parameters.get(aside.position()))) {
        values.add(aside);
      }
    }
    return values.size() == 1 && asides.size() == 1 ? values : List.of();
  }

  /** Whether a parameter only says which call is being answered, as a request or a client does. */
  private boolean isAside(Part<ResolvedMethod> part, int position, List<Integer> echoes) {
    ResolvedMethod callback = part.method();
    Generic type = callback.parameters.get(position);
    String name = Generics.toSource(type.asErasure().asGenericType()).replace("[]", "");
    boolean named = false;
    for (String word : ASIDES) {
      named |= name.endsWith(word);
    }
    boolean given = isGiven(type);
    boolean shared = part.isAlsoGivenOnFailure(position, parts);
    return echoes.get(position) == Channel.RECEIVER
        || (!chosen && Part.areOneMethod(parts) && precedesEvent(callback, position))
        || (named && (given || shared || callback.arity() > 1))
        || (given && shared && type.getSort().isTypeVariable());
  }

  /** What the method returned, given back ahead of the argument that tells the outcome. */
  private boolean isTicket(ResolvedMethod callback, int position, FailureSigns signs) {
    Generic type = callback.parameters.get(position);
    boolean precedesOutcome = false;
    for (Operand sign : signs.operands()) {
      precedesOutcome |=
          sign.position() > position
              && !SignFinder.isOnlyOutcome(signs, typeAt(callback, sign.position()));
    }
    return precedesOutcome
        && Generics.isClass(type)
        && type.asErasure().equals(method.getReturnType().asErasure());
  }

  /**
   * In {@code processResult(Client, Event)}, the event is the answer whatever the other is called.
   */
  private boolean precedesEvent(ResolvedMethod callback, int position) {
    int last = callback.arity() - 1;
    return position < last
        && callback.errorPosition() < 0
        && typeAt(callback, last).words().last().equals("event");
  }

  private boolean isGiven(Generic type) {
    return lastOfType(arguments, type) >= 0;
  }

  private List<Integer> echoes(Part<ResolvedMethod> part) {
    ResolvedMethod callback = part.method();
    List<Generic> declared = Generics.parametersOf(callback.declared);
    List<Integer> echoes = new ArrayList<>();
    for (int i = 0; i < callback.arity(); i++) {
      String type = callback.parameters.get(i).asErasure().getName();
      boolean receiver =
          !method.isStatic()
              && i != part.errorPosition()
              && !type.startsWith("java.lang.")
              && Generics.isClass(declared.get(i))
              && !echoes.contains(Channel.RECEIVER)
              && types.supertypes(method.getDeclaringType()).contains(type);
      echoes.add(receiver ? Channel.RECEIVER : Channel.NOTHING);
    }
    for (int context : contexts) {
      int position = lastOfType(callback.parameters, arguments.get(context));
      if (position >= 0) {
        echoes.set(position, context);
      }
    }
    return echoes;
  }

  /**
   * Beside a status code, what the values leave out says which request is being answered, as a path
   * does. It repeats the method's argument of that type, if there is just one.
   */
  private void addRepeatedArguments(
      ResolvedMethod callback, FailureSigns signs, List<Operand> values, List<Integer> echoes) {
    Operand status = signs.status();
    for (int i = 0; status != null && i < echoes.size(); i++) {
      Generic type = callback.parameters.get(i);
      boolean leftOut =
          status.position() != i && echoes.get(i) == Channel.NOTHING && Generics.isClass(type);
      for (Operand value : values) {
        leftOut &= value.position() != i;
      }
      int last = leftOut ? lastOfType(arguments, type) : -1;
      if (last >= 0 && lastOfType(arguments.subList(0, last), type) < 0) {
        echoes.set(i, last);
      }
    }
  }

  static int lastOfType(List<Generic> parameters, Generic type) {
    int position = parameters.size() - 1;
    while (position >= 0 && !Generics.same(parameters.get(position), type)) {
      position--;
    }
    return position;
  }

  private DeclaredType typeAt(ResolvedMethod callback, int position) {
    return DeclaredType.of(callback.parameters.get(position), types);
  }

  private Generic typeOf(Operand value, ResolvedMethod callback) {
    Generic type = callback.parameters.get(value.position());
    for (String getter : value.getters()) {
      type =
          Objects.requireNonNullElse(
              DeclaredType.of(type, types).resultOf(getter), Generics.OBJECT);
    }
    return type;
  }

  private boolean mayBeCloseable(Generic type) {
    TypeDescription raw = type.asErasure();
    return !raw.isPrimitive()
        && !raw.isArray()
        && !raw.getName().equals("java.lang.String")
        && (!raw.isFinal() || types.supertypes(raw).contains("java.lang.AutoCloseable"));
  }
}
