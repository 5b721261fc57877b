package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.ValueSelection;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/** Works out what each parameter of a callback's methods is: the error, a value, or an echo. */
final class ChannelReader {
  private static final List<String> ASIDES =
      words("Request Key Token Client Context Session Channel Exchange Call");

  private final MethodDescription.InDefinedShape method;
  private final boolean keepsOrder;
  private final List<Generic> arguments;
  private final Rule.Description description;
  private final TypeResolver types;
  private final List<Part<ResolvedMethod>> parts;
  private final List<Integer> contexts;
  private @Nullable Generic valueType;

  ChannelReader(
      MethodDescription.InDefinedShape method,
      Rule rule,
      TypeResolver types,
      List<Part<ResolvedMethod>> parts,
      List<Integer> contexts) {
    this.method = method;
    this.arguments = Generics.parametersOf(method);
    this.description = rule.description();
    this.keepsOrder =
        rule.preset() != null
            || rule.overloads().values().container() != ValueSelection.Container.NONE;
    this.types = types;
    this.parts = parts;
    this.contexts = contexts;
  }

  /** The type of the first value, once every part has been read. Where parts disagree, Object. */
  Generic valueType() {
    return valueType == null ? Generic.OfNonGenericType.ForLoadedType.of(Void.class) : valueType;
  }

  Channel read(Part<ResolvedMethod> part, int slot) {
    ResolvedMethod callback = part.method();
    Role role = part.role();
    Operand error = role.mayFail() ? errorIn(callback) : null;
    Operand status = role.mayFail() ? within(description.status(), callback) : null;
    OutcomeGetters outcome = null;
    if (role == Role.EITHER && error == null && status == null) {
      outcome =
          callback.arity() == 1
              ? OutcomeGetters.of(classOrSelf(callback.parameters.get(0)), types)
              : null;
      error = outcome == null ? null : outcome.error();
      role = outcome == null ? Role.SUCCESS : role;
    }
    List<Integer> echoes = echoes(callback, error);
    List<Operand> values =
        !role.bringsValues()
            ? List.of()
            : outcome != null && description.results().isEmpty()
                ? List.of(outcome.value())
                : values(part, echoes, error, status);
    List<Integer> closeable = new ArrayList<>();
    for (Operand value : values) {
      if (description.closes()
          && (value.getter() != null || echoes.get(value.position()) == Channel.NOTHING)
          && (description.describesClosing() || mayBeCloseable(typeOf(value, callback)))) {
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
        error,
        outcome == null ? null : outcome.verdict(),
        outcome == null || outcome.successIs(),
        status,
        values,
        echoes,
        closeable);
  }

  private static Generic classOrSelf(Generic type) {
    return Objects.requireNonNullElse(CallbackType.classOf(type), type);
  }

  private @Nullable Operand errorIn(ResolvedMethod callback) {
    Operand described = within(description.error(), callback);
    int position = callback.errorPosition();
    return described != null ? described : position < 0 ? null : new Operand(position, null);
  }

  private static @Nullable Operand within(@Nullable Operand operand, ResolvedMethod callback) {
    return operand != null && operand.position() < callback.arity() ? operand : null;
  }

  /** Those that the rule names, or else whatever is not the error, the status or an echo. */
  private List<Operand> values(
      Part<ResolvedMethod> part,
      List<Integer> echoes,
      @Nullable Operand error,
      @Nullable Operand status) {
    List<Operand> values = new ArrayList<>();
    if (!description.results().isEmpty()) {
      for (Operand result : description.results()) {
        if (within(result, part.method()) != null) {
          values.add(result);
        }
      }
      return values;
    }
    List<Integer> taken = new ArrayList<>();
    for (int i = 0; i < echoes.size(); i++) {
      if (isWhole(error, i) || isWhole(status, i) || echoes.get(i) >= 0) {
        taken.add(i);
      }
    }
    List<Integer> positions = part.valuePositions(parts, taken);
    // A flag beside results that a failure is given too only sums them up.
    if (!keepsOrder
        && positions.size() == 1
        && part.method().typeName(positions.get(0)).equals("boolean")
        && part.method().parameters.get(0).isArray()) {
      positions = List.of(0);
    }
    List<Operand> asides = new ArrayList<>();
    for (int position : positions) {
      (isAside(part, position, echoes) ? asides : values).add(new Operand(position, null));
    }
    boolean mayBeValue =
        asides.size() == 1 && !part.isAlsoGivenOnFailure(asides.get(0).position(), parts);
    if (values.isEmpty() && !mayBeValue && !keepsOrder) {
      return values;
    }
    // Whoever has asked for all the values knows them by their order.
    values.addAll(asides);
    if (keepsOrder) {
      values.sort(Comparator.comparingInt(Operand::position));
    }
    return values;
  }

  /**
   * Whether a parameter only says which call is being answered, as a request, a token or a client
   * does.
   */
  private boolean isAside(Part<ResolvedMethod> part, int position, List<Integer> echoes) {
    ResolvedMethod callback = part.method();
    Generic type = callback.parameters.get(position);
    String name = Generics.toSource(type.asErasure().asGenericType()).replace("[]", "");
    boolean named = false;
    for (String word : ASIDES) {
      named |= name.endsWith(word);
    }
    boolean given = false;
    for (Generic argument : arguments) {
      given |= Generics.same(argument, type);
    }
    boolean shared = part.isAlsoGivenOnFailure(position, parts);
    return echoes.get(position) == Channel.RECEIVER
        || (named && (given || shared || callback.arity() > 1))
        || (given && shared && type.getSort().isTypeVariable());
  }

  private static boolean isWhole(@Nullable Operand operand, int position) {
    return operand != null && operand.position() == position && operand.getter() == null;
  }

  private List<Integer> echoes(ResolvedMethod callback, @Nullable Operand error) {
    List<Generic> declared = Generics.parametersOf(callback.declared);
    List<Integer> echoes = new ArrayList<>();
    for (int i = 0; i < callback.arity(); i++) {
      String type = callback.parameters.get(i).asErasure().getName();
      boolean receiver =
          !method.isStatic()
              && !isWhole(error, i)
              && !type.startsWith("java.lang.")
              && Generics.isClass(declared.get(i))
              && !echoes.contains(Channel.RECEIVER)
              && types.supertypes(method.getDeclaringType()).contains(type);
      echoes.add(receiver ? Channel.RECEIVER : repeatedArgument(i, callback.parameters.get(i)));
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
   * Beside a status code, what the rule's results leave out says which request is being answered,
   * as a path does. It repeats the method's argument of that type, if there is just one.
   */
  private int repeatedArgument(int position, Generic type) {
    Operand status = description.status();
    boolean leftOut =
        status != null
            && status.position() != position
            && !description.results().isEmpty()
            && Generics.isClass(type);
    for (Operand result : description.results()) {
      leftOut &= result.position() != position;
    }
    int last = leftOut ? lastOfType(arguments, type) : -1;
    return last >= 0 && lastOfType(arguments.subList(0, last), type) < 0 ? last : Channel.NOTHING;
  }

  static int lastOfType(List<Generic> parameters, Generic type) {
    int position = parameters.size() - 1;
    while (position >= 0 && !Generics.same(parameters.get(position), type)) {
      position--;
    }
    return position;
  }

  private Generic typeOf(Operand value, ResolvedMethod callback) {
    Generic argument = callback.parameters.get(value.position());
    return value.getter() == null
        ? argument
        : OutcomeGetters.gettersOf(classOrSelf(argument), types)
            .getOrDefault(value.getter(), Generics.OBJECT);
  }

  private boolean mayBeCloseable(Generic type) {
    TypeDescription raw = type.asErasure();
    return !raw.isPrimitive()
        && !raw.isArray()
        && !raw.getName().equals("java.lang.String")
        && (!raw.isFinal() || types.supertypes(raw).contains("java.lang.AutoCloseable"));
  }
}
