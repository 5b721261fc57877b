package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Works out what each parameter of a callback's methods is: the error, a value, or an echo. */
final class ChannelReader {
  private final ClassFile owner;
  private final MethodInfo method;
  private final Rule.Description description;
  private final TypePool pool;
  private final List<CallbackType.Part> parts;
  private final List<Integer> contexts;
  private @Nullable List<JavaType> valueTypes;

  /** The getters of an object that stands for success or failure. */
  private record Outcome(Operand error, Operand verdict, boolean successIs, Operand value) {}

  ChannelReader(
      ClassFile owner,
      MethodInfo method,
      Rule.Description description,
      TypePool pool,
      List<CallbackType.Part> parts,
      List<Integer> contexts) {
    this.owner = owner;
    this.method = method;
    this.description = description;
    this.pool = pool;
    this.parts = parts;
    this.contexts = contexts;
  }

  /**
   * The types of a success's values, once every part has been read. Where parts disagree, Object.
   */
  List<JavaType> valueTypes() {
    return valueTypes == null ? List.of() : valueTypes;
  }

  Channel read(CallbackType.Part part, int slot) {
    ResolvedMethod callback = part.method();
    List<JavaType> parameters = callback.parameters();
    Channel.Role role = part.role();
    boolean either = role == Channel.Role.EITHER;
    Operand error = either || role == Channel.Role.FAILURE ? errorIn(callback) : null;
    Operand status =
        either || role == Channel.Role.FAILURE ? within(description.status(), parameters) : null;
    Outcome outcome =
        either && error == null && status == null && parameters.size() == 1
            ? outcomeOf(parameters.get(0))
            : null;
    if (outcome != null) {
      error = outcome.error();
    } else if (either && error == null && status == null) {
      role = Channel.Role.SUCCESS;
    }
    List<Integer> echoes = echoes(callback, error);
    boolean bringsValues =
        role == Channel.Role.SUCCESS || role == Channel.Role.EITHER || role == Channel.Role.ITEM;
    List<Operand> values =
        !bringsValues
            ? List.of()
            : !description.results().isEmpty()
                ? described(parameters)
                : outcome != null
                    ? List.of(outcome.value())
                    : inferred(part, echoes, error, status);
    List<JavaType> types = new ArrayList<>();
    List<Integer> closeable = new ArrayList<>();
    for (Operand value : values) {
      JavaType type = typeOf(value, parameters);
      types.add(type);
      if (description.closes()
          && (value.getter() != null || echoes.get(value.position()) == Channel.NOTHING)
          && (description.closeGetter() != null || mayBeCloseable(type))) {
        closeable.add(value.position());
      }
    }
    if (!types.isEmpty()) {
      agreeOn(types);
    }
    return new Channel(
        slot,
        callback.name(),
        callback.declared().descriptor(),
        role,
        parameters,
        callback.declared().is(Opcodes.ACC_VARARGS),
        error,
        outcome == null ? null : outcome.verdict(),
        outcome == null || outcome.successIs(),
        status,
        values,
        echoes,
        closeable);
  }

  private @Nullable Operand errorIn(ResolvedMethod callback) {
    Operand described = within(description.error(), callback.parameters());
    int position = CallbackType.errorPosition(callback, pool);
    return described != null ? described : position < 0 ? null : new Operand(position, null);
  }

  private static @Nullable Operand within(@Nullable Operand operand, List<JavaType> parameters) {
    return operand != null && operand.position() < parameters.size() ? operand : null;
  }

  private List<Operand> described(List<JavaType> parameters) {
    List<Operand> values = new ArrayList<>();
    for (Operand result : description.results()) {
      if (result.position() < parameters.size()) {
        values.add(result);
      }
    }
    return values;
  }

  /**
   * Whatever is not the error, the status or an echo. What a failure is also given goes last of
   * all.
   */
  private List<Operand> inferred(
      CallbackType.Part part,
      List<Integer> echoes,
      @Nullable Operand error,
      @Nullable Operand status) {
    List<Operand> values = new ArrayList<>();
    List<Operand> shared = new ArrayList<>();
    List<JavaType> parameters = part.method().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      if (!isWhole(error, i) && !isWhole(status, i) && echoes.get(i) < 0) {
        (isAlsoGivenOnFailure(parameters, i) ? shared : values).add(new Operand(i, null));
      }
    }
    return values.isEmpty() ? shared : values;
  }

  private static boolean isWhole(@Nullable Operand operand, int position) {
    return operand != null && operand.position() == position && operand.getter() == null;
  }

  private boolean isAlsoGivenOnFailure(List<JavaType> parameters, int position) {
    for (CallbackType.Part other : parts) {
      List<JavaType> theirs = other.method().parameters();
      if (other.role() == Channel.Role.FAILURE
          && position < theirs.size()
          && CallbackType.errorPosition(other.method(), pool) >= 0
          && theirs.get(position).signature().equals(parameters.get(position).signature())) {
        return true;
      }
    }
    return false;
  }

  private List<Integer> echoes(ResolvedMethod callback, @Nullable Operand error) {
    List<JavaType> parameters = callback.parameters();
    List<Integer> echoes = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      String type = parameters.get(i).className();
      boolean receiver =
          !method.is(Opcodes.ACC_STATIC)
              && !isWhole(error, i)
              && !type.startsWith("java/lang/")
              && callback.declared().parameters().get(i) instanceof JavaType.Named
              && !echoes.contains(Channel.RECEIVER)
              && pool.supertypes(owner).contains(type);
      echoes.add(receiver ? Channel.RECEIVER : repeatedArgument(i, parameters.get(i)));
    }
    for (int context : contexts) {
      int position = lastOfType(parameters, method.parameters().get(context));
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
  private int repeatedArgument(int position, JavaType type) {
    Operand status = description.status();
    boolean leftOut =
        status != null
            && status.position() != position
            && !description.results().isEmpty()
            && type instanceof JavaType.Named;
    for (Operand result : description.results()) {
      leftOut &= result.position() != position;
    }
    int last = leftOut ? lastOfType(method.parameters(), type) : -1;
    return last >= 0 && lastOfType(method.parameters().subList(0, last), type) < 0
        ? last
        : Channel.NOTHING;
  }

  static int lastOfType(List<JavaType> parameters, JavaType type) {
    int position = parameters.size() - 1;
    while (position >= 0 && !parameters.get(position).signature().equals(type.signature())) {
      position--;
    }
    return position;
  }

  private @Nullable Outcome outcomeOf(JavaType type) {
    if (!(type instanceof JavaType.Named named) || named.name().startsWith("java/")) {
      return null;
    }
    Map<String, JavaType> getters = gettersOf(type);
    String error = null;
    for (String name : Vocabulary.ERROR_GETTERS) {
      JavaType result = getters.get(name);
      error = error == null && result != null && pool.isThrowable(result) ? name : error;
    }
    String succeeded = firstOf(Vocabulary.SUCCESS_TESTS, getters, true);
    String verdict =
        succeeded != null ? succeeded : firstOf(Vocabulary.FAILURE_TESTS, getters, true);
    if (error == null || verdict == null) {
      return null;
    }
    return new Outcome(
        new Operand(0, error),
        new Operand(0, verdict),
        succeeded != null,
        new Operand(0, firstOf(Vocabulary.VALUE_GETTERS, getters, false)));
  }

  private static @Nullable String firstOf(
      List<String> names, Map<String, JavaType> getters, boolean test) {
    for (String name : names) {
      JavaType result = getters.get(name);
      if (result != null && (!test || result.descriptor().equals("Z"))) {
        return name;
      }
    }
    return null;
  }

  private Map<String, JavaType> gettersOf(JavaType type) {
    Map<String, JavaType> getters = new HashMap<>();
    for (ResolvedMethod getter : pool.methodsOf(type)) {
      if (getter.parameters().isEmpty() && !getter.isVoid()) {
        getters.put(getter.name(), getter.result());
      }
    }
    return getters;
  }

  private JavaType typeOf(Operand value, List<JavaType> parameters) {
    JavaType argument = parameters.get(value.position());
    return value.getter() == null
        ? argument
        : gettersOf(argument).getOrDefault(value.getter(), JavaType.Named.OBJECT);
  }

  private boolean mayBeCloseable(JavaType type) {
    String name = type.className();
    if (name.isEmpty() || name.equals("java/lang/String")) {
      return false;
    }
    ClassFile file = pool.find(name);
    return file == null
        || !file.is(Opcodes.ACC_FINAL)
        || pool.supertypes(name).contains("java/lang/AutoCloseable");
  }

  private void agreeOn(List<JavaType> types) {
    if (valueTypes == null) {
      valueTypes = types;
      return;
    }
    for (int i = 0; i < Math.min(types.size(), valueTypes.size()); i++) {
      if (!types.get(i).boxed().signature().equals(valueTypes.get(i).boxed().signature())) {
        valueTypes.set(i, JavaType.Named.OBJECT);
      }
    }
  }
}
