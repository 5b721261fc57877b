package dev.onceback.agent.core.match;

import dev.onceback.agent.core.flow.CallbackTracer;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Type;

/** Asks the code of one class, and of its supertypes, how it treats its callbacks. */
final class EvidenceReader {
  private final ClassFile file;
  private final TypeResolver types;
  private final Map<String, Evidence> traces = new HashMap<>();

  EvidenceReader(ClassFile file, TypeResolver types) {
    this.file = file;
    this.types = types;
  }

  /** What a method of this class or of a superclass does with one parameter. */
  Evidence trace(MethodDescription method, int position) {
    String key = method.getName() + method.getDescriptor() + position;
    Evidence evidence = traces.get(key);
    if (evidence == null) {
      TypeDescription callback = method.getParameters().get(position).getType().asErasure();
      evidence =
          CallbackTracer.trace(
              types.codeOf(file),
              file.type().getInternalName(),
              method.getName(),
              method.getDescriptor(),
              position,
              new Related(callback, types));
      traces.put(key, evidence);
    }
    return evidence;
  }

  /** Whether a static type is a subtype or a supertype of the callback's. */
  private record Related(TypeDescription callback, TypeResolver types)
      implements Predicate<String> {
    @Override
    public boolean test(String internalName) {
      if (internalName.isEmpty() || internalName.startsWith("[")) {
        return false;
      }
      if (types.supertypes(callback).contains(internalName.replace('/', '.'))) {
        return true;
      }
      TypeDescription type = internalName.startsWith("java/") ? null : types.find(internalName);
      return type != null && types.supertypes(type).contains(callback.getName());
    }
  }

  /**
   * Whether a method only wants to know which callback it is given, as one that cancels by it does.
   * Where there is no body to ask, the name decides. A bare {@code remove(callback)} is then left
   * out: it is more likely an operation that completes.
   */
  boolean withdraws(MethodDescription method, int position) {
    Evidence evidence = trace(method, position);
    if (evidence.has(Fact.CALLS, Fact.STORES, Fact.COLLECTS) && !isNamedAsWithdrawal(method)) {
      return false;
    }
    return isNamedAsWithdrawal(method)
        || (evidence.has(Fact.COMPARES, Fact.LOOKS_UP) && !evidence.has(Fact.PASSES_ON));
  }

  private static boolean isNamedAsWithdrawal(MethodDescription method) {
    return method.getParameters().size() == 1
        && ListenerHeuristics.meansUnregistering(method.getName());
  }

  /** The methods, of this class or a supertype, that take a callback of this type back. */
  List<Plan.Withdrawal> withdrawalsOf(String callbackType) {
    List<Plan.Withdrawal> found = new ArrayList<>();
    for (Generic ancestor : types.ancestors(file.type())) {
      for (MethodDescription.InDefinedShape method : ancestor.asErasure().getDeclaredMethods()) {
        int position =
            Arrays.asList(Type.getArgumentTypes(method.getDescriptor()))
                .indexOf(Type.getObjectType(callbackType.replace('.', '/')));
        if (position >= 0
            && TypeResolver.isInSource(method)
            && !method.isPrivate()
            && withdraws(method, position)) {
          found.add(new Plan.Withdrawal(method, position));
        }
      }
    }
    return found;
  }

  /**
   * Sums up a callback method's evidence.
   *
   * @param isWatched whether the agent rewrites a class's withdrawals, and so hears of them
   */
  Handling handling(MethodDescription method, Shape shape, Predicate<TypeDescription> isWatched) {
    Handling sum = Handling.UNRESTRICTED;
    for (Shape.Slot slot : shape.slots()) {
      Evidence evidence = trace(method, slot.position());
      String identity =
          evidence.describe(Fact.COMPARES, Fact.LOCKS, Fact.HOLDS_WEAKLY, Fact.HANDS_BACK);
      if (Generics.parametersOf(method).get(slot.position()).getSort().isTypeVariable()) {
        identity = "its type is a variable, which a wrapper might not fit";
      }
      boolean unseen = evidence.has(Fact.HOLDS_WEAKLY);
      // One that is only called, or passed on, is not here to be taken back.
      for (Plan.Withdrawal withdrawal :
          evidence.has(Fact.STORES, Fact.COLLECTS, Fact.PASSES_ON)
              ? withdrawalsOf(slot.type())
              : List.<Plan.Withdrawal>of()) {
        TypeDescription owner = withdrawal.method().getDeclaringType();
        identity =
            identity != null
                ? identity
                : owner.getSimpleName() + "." + withdrawal.method().getName() + " takes it back";
        unseen |=
            !withdrawal.method().isAbstract()
                && !owner.equals(file.type())
                && !isWatched.test(owner);
      }
      Set<String> tested = new HashSet<>(sum.testedTypes());
      tested.addAll(evidence.testedTypes());
      sum =
          new Handling(
              identity != null ? identity : sum.identity(),
              sum.synchrony() != null ? sum.synchrony() : evidence.describe(Fact.LENDS),
              sum.mayEndUnseen() || unseen,
              sum.hidesLambdas() || evidence.has(Fact.PASSES_TO_JDK, Fact.HANDS_BACK),
              false,
              tested);
    }
    return sum;
  }
}
