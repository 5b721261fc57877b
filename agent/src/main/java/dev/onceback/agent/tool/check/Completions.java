package dev.onceback.agent.tool.check;

import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Contract;
import dev.onceback.agent.tool.paths.Contracts;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.paths.Hierarchy;
import dev.onceback.agent.tool.paths.PooledEvidence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Says which parameters are completions: those that the rules take, and any other of a type that is
 * known to be one. The agent leaves many of those alone only because they are not public.
 */
final class Completions implements Contracts {
  /** A type with more abstract methods than this is not asked about. */
  private static final int MOST_METHODS = 8;

  /** A type with more getters than this is a context, which most methods take only to read. */
  private static final int MOST_GETTERS = 3;

  private static final Pattern NAMED_AS_CALLBACK =
      Pattern.compile(".*(Callback|Handler|Listener|Observer|Promise)");

  private final Recognition recognition;
  private final Hierarchy hierarchy;
  private final Map<Declaration, CallbackParameter> taken = new HashMap<>();
  private final Map<ParameterType, Contract> learnt = new HashMap<>();
  private final Map<ParameterType, Optional<Contract>> evident = new HashMap<>();

  Completions(Recognition recognition, Hierarchy hierarchy) {
    this.recognition = recognition;
    this.hierarchy = hierarchy;
  }

  /** Notes what the rules take. One method's {@code Consumer} says nothing of another's. */
  void add(CallbackParameter parameter, boolean isCertain) {
    if (!isCertain && isContext(parameter.contract().type())) {
      return;
    }
    taken.put(parameter.method(), parameter);
    ParameterType type = ParameterType.allOf(parameter.method()).get(parameter.positions().get(0));
    if (parameter.positions().size() == 1 && !isGeneralPurpose(type)) {
      learnt.putIfAbsent(type, parameter.contract());
    }
  }

  /**
   * The types that might be completions, though no rule knows them, each with those who take it.
   */
  Map<ParameterType, List<Declaration>> usersOfUnknownTypes(List<Declaration> methods) {
    Map<ParameterType, List<Declaration>> users = new LinkedHashMap<>();
    for (Declaration method : methods) {
      ParameterType.allOf(method).stream()
          .filter(type -> method.isInSource() && mayBeLearnt(type))
          .map(ParameterType::raw)
          .distinct()
          .forEach(type -> users.computeIfAbsent(type, absent -> new ArrayList<>()).add(method));
    }

    return users;
  }

  /** Adds a type if the methods that take it treat it as a completion. */
  void weigh(ParameterType type, List<Declaration> users, PooledEvidence evidence) {
    Contract contract =
        PooledEvidence.couldConfirm(type.name(), users.size())
            ? recognition.possibleContractOf(type)
            : null;
    if (contract == null) {
      return;
    }
    boolean confirmed = false;
    learnt.put(type, contract); // On trial, so that passing it on is understood.
    try {
      List<CallbackParameter> uses =
          users.stream()
              .flatMap(method -> of(method).stream())
              .filter(use -> use.contract().equals(contract))
              .toList();
      confirmed = evidence.isCompletion(contract, uses);
    } finally {
      if (!confirmed) {
        learnt.remove(type);
      }
    }
  }

  @Override
  public List<CallbackParameter> of(Declaration method) {
    CallbackParameter byRule = taken.get(method);
    List<CallbackParameter> found = new ArrayList<>();
    List<ParameterType> types = ParameterType.allOf(method);
    for (int position = 0; position < types.size(); position++) {
      if (byRule != null && byRule.positions().contains(position)) {
        continue;
      }
      Contract contract = contractOf(types.get(position));
      if (contract != null && !isOneOfAPair(types.get(position), types)) {
        found.add(new CallbackParameter(method, List.of(position), contract));
      }
    }
    if (byRule != null) {
      found.add(byRule);
    }
    return found;
  }

  /** Beside a {@code Handler<Response>}, a {@code Handler<Throwable>} only hears of failures. */
  private boolean isOneOfAPair(ParameterType type, List<ParameterType> all) {
    return type.arguments().stream()
            .anyMatch(argument -> hierarchy.supertypesOf(argument).contains("java/lang/Throwable"))
        && all.stream()
            .anyMatch(other -> other.name().equals(type.name()) && contractOf(other) == null);
  }

  /** The types of parameters that are named as callbacks are, and could not be found. */
  List<String> missingTypes() {
    return evident.keySet().stream()
        .map(ParameterType::name)
        .filter(name -> !hierarchy.exists(name) && NAMED_AS_CALLBACK.matcher(name).matches())
        .distinct()
        .sorted()
        .toList();
  }

  private @Nullable Contract contractOf(ParameterType type) {
    Contract known = learnt.getOrDefault(type, learnt.get(type.raw()));
    return known != null ? known : evidentOf(type.raw()).or(() -> evidentOf(type)).orElse(null);
  }

  private Optional<Contract> evidentOf(ParameterType type) {
    return evident.computeIfAbsent(
        type,
        absent ->
            isSmallInterface(type)
                ? Optional.ofNullable(recognition.evidentContractOf(type))
                : Optional.empty());
  }

  private boolean mayBeLearnt(ParameterType type) {
    return !isGeneralPurpose(type) && contractOf(type) == null && isSmallInterface(type);
  }

  private boolean isSmallInterface(ParameterType type) {
    return hierarchy.is(type.name(), Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT)
        && hierarchy.abstractMethodsOf(type.name()).size() <= MOST_METHODS
        && !isContext(type.name());
  }

  private boolean isContext(String type) {
    return hierarchy.supertypesOf(type).stream()
            .filter(supertype -> !supertype.equals("java/lang/Object"))
            .flatMap(supertype -> hierarchy.methodsOf(supertype).stream())
            .filter(method -> method.is(Opcodes.ACC_PUBLIC) && !method.is(Opcodes.ACC_STATIC))
            .filter(method ->
                method.descriptor().startsWith("()") && !method.descriptor().endsWith("V"))
            .map(Declaration::name)
            .distinct()
            .count()
        > MOST_GETTERS;
  }

  private static boolean isGeneralPurpose(ParameterType type) {
    return type.isJdks() || type.name().startsWith("kotlin/") || type.name().startsWith("scala/");
  }
}
