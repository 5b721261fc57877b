package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.flow.CallbackTracer;
import dev.onceback.agent.core.flow.CodeIndex;
import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.flow.PassedCodes;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Asks the code of one class, and of its supertypes, how it treats its callbacks. */
final class EvidenceReader {
  private final ClassFile file;
  private final TypeResolver types;
  private final Map<String, Evidence> traces = new HashMap<>();

  private final Map<String, List<Plan.Withdrawal>> withdrawals = new HashMap<>();
  private final Map<String, List<Generic>> parameters = new HashMap<>();
  private @Nullable Map<String, String> removers;

  EvidenceReader(ClassFile file, TypeResolver types) {
    this.file = file;
    this.types = types;
  }

  ClassFile file() {
    return file;
  }

  TypeResolver types() {
    return types;
  }

  /** The types of the parameters of one of this class's methods. */
  List<Generic> parametersOf(MethodDescription method) {
    String key = method.getName() + method.getDescriptor();
    List<Generic> known = parameters.get(key);
    if (known == null) {
      known = Generics.parametersOf(method);
      parameters.put(key, known);
    }
    return known;
  }

  private CodeIndex index() {
    return file.code().index();
  }

  /** Whether this class, or a superclass, has the callback in a field of its own. */
  boolean isKeptByOwner(Evidence evidence) {
    for (String holder : evidence.holders()) {
      if (types.supertypes(file.type()).contains(holder.replace('/', '.'))) {
        return true;
      }
    }
    return false;
  }

  /** The whole-number constants that a type declares, by their names. */
  Map<String, Integer> constantsOf(TypeDescription type) {
    return index().constantsOf(type.getInternalName());
  }

  /**
   * What is passed first to one of a callback's methods, by the classes that a method gives the
   * callback to. For a method without a body, by the classes that are named as its implementations.
   *
   * @param value the position of the callback's value, or -1
   */
  PassedCodes codesPassed(
      MethodDescription method, int position, MethodDescription callback, int value) {
    String owner = file.type().getInternalName();
    Set<String> classes = new LinkedHashSet<>(trace(method, position).classes());
    classes.add(owner);
    if (method.isAbstract()) {
      int simple = owner.lastIndexOf('/') + 1;
      for (String usual : words("%s%sImpl %simpl/%sImpl %sDefault%s %sAbstract%s")) {
        classes.add(usual.formatted(owner.substring(0, simple), owner.substring(simple)));
      }
    }
    String type = method.getParameters().get(position).getType().asErasure().getInternalName();
    return new PassedCodes(
        types.codeWithNames().codeOf(file.bytes()).index(),
        classes,
        type,
        callback.getName(),
        callback.getDescriptor(),
        value);
  }

  /** The name of this class's public method that takes back a listener of this type; or null. */
  @Nullable String removerOf(TypeDescription callback) {
    if (removers == null) {
      removers = new HashMap<>();
      for (MethodDescription method : file.type().getDeclaredMethods()) {
        if (method.isPublic() && isNamedAsRemover(method)) {
          removers.putIfAbsent(
              method.getParameters().get(0).getType().asErasure().getName(), method.getName());
        }
      }
    }
    return removers.get(callback.getName());
  }

  /** What a method of this class or of a superclass does with one parameter. */
  Evidence trace(MethodDescription method, int position) {
    if (method.isAbstract()) {
      return new Evidence();
    }
    String key = method.getName() + method.getDescriptor() + position;
    Evidence evidence = traces.get(key);
    if (evidence == null) {
      TypeDescription callback = method.getParameters().get(position).getType().asErasure();
      evidence =
          CallbackTracer.trace(
              index(),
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
    if (isNamedAsRemover(method)) {
      return true;
    }
    boolean asks = evidence.has(Fact.COMPARES, Fact.LOOKS_UP);
    return isNamedAsCancellation(method)
        ? asks && !evidence.has(Fact.CALLS)
        : asks && !evidence.has(Fact.CALLS, Fact.STORES, Fact.COLLECTS, Fact.PASSES_ON);
  }

  private static boolean isNamedAsRemover(MethodDescription method) {
    Words words = method.getParameters().size() == 1 ? Words.of(method.getName()) : null;
    return words != null
        && MethodClue.endsWithRole(words)
        && words.startsWithAny(words("remove unregister deregister cancel"));
  }

  /** Such as {@code cancel} or {@code abortRequest}, but not {@code cancelOrder}, which is work. */
  static boolean isNamedAsCancellation(MethodDescription method) {
    List<String> words = Words.of(method.getName()).all();
    return !words.isEmpty()
        && words("cancel abort withdraw unregister deregister detach forget").contains(words.get(0))
        && words("all if request requests call pending waiting listener callback handler")
            .containsAll(words.subList(1, words.size()));
  }

  /**
   * Whether a method may be one that cancels by the callback, though its flow does not show that.
   * It is then not known to end a call, and is not known to start one either.
   */
  private boolean mayWithdraw(MethodDescription method, int position) {
    return isNamedAsCancellation(method) && !trace(method, position).has(Fact.CALLS);
  }

  /** The methods, of this class or a supertype, that take a callback of this type back, or may. */
  List<Plan.Withdrawal> withdrawalsOf(String callbackType) {
    List<Plan.Withdrawal> found = withdrawals.get(callbackType);
    if (found != null) {
      return found;
    }
    found = new ArrayList<>();
    Type wanted = Type.getObjectType(callbackType.replace('.', '/'));
    for (Generic ancestor : types.ancestors(file.type())) {
      for (MethodDescription.InDefinedShape method : ancestor.asErasure().getDeclaredMethods()) {
        int position = Arrays.asList(Type.getArgumentTypes(method.getDescriptor())).indexOf(wanted);
        if (position >= 0 && TypeResolver.isInSource(method) && !method.isPrivate()) {
          boolean certain = withdraws(method, position);
          if (certain || mayWithdraw(method, position)) {
            found.add(new Plan.Withdrawal(method, position, certain));
          }
        } else if (position < 0 && cancelsSeveral(method, wanted)) {
          found.add(new Plan.Withdrawal(method, 0, false));
        }
      }
    }
    withdrawals.put(callbackType, found);
    return found;
  }

  /** Such as {@code cancel(Callback...)} or {@code cancelIf(Predicate<Callback>)}. */
  private static boolean cancelsSeveral(MethodDescription method, Type callback) {
    if (!TypeResolver.isInSource(method) || method.isPrivate() || !isNamedAsCancellation(method)) {
      return false;
    }
    String signature =
        Objects.requireNonNullElse(method.getGenericSignature(), method.getDescriptor());
    String parameters = signature.substring(0, signature.indexOf(')'));
    String name = 'L' + callback.getInternalName();
    return parameters.contains(name + ';') || parameters.contains(name + '<');
  }

  /**
   * Whether this class can be told to cancel by a plain {@code Object}, which may be a callback.
   */
  private boolean cancelsByObject() {
    for (Generic ancestor : types.ancestors(file.type())) {
      for (MethodDescription method : ancestor.asErasure().getDeclaredMethods()) {
        if (method.getDescriptor().contains("Ljava/lang/Object;")
            && isNamedAsCancellation(method)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether another of this class's methods takes the same type of callback. */
  private boolean hasSiblingFor(MethodDescription method, Shape.Slot slot) {
    String descriptor = "L" + slot.type().replace('.', '/') + ";";
    for (MethodDescription other : file.type().getDeclaredMethods()) {
      if (!other.equals(method) && other.isPublic() && other.getDescriptor().contains(descriptor)) {
        return true;
      }
    }
    return false;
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
      boolean unseen =
          evidence.has(Fact.HOLDS_WEAKLY) || (evidence.has(Fact.COMPARES) && cancelsByObject());
      // One that is only called, or passed on, is not here to be taken back.
      for (Plan.Withdrawal withdrawal :
          evidence.has(Fact.STORES, Fact.COLLECTS, Fact.PASSES_ON)
              ? withdrawalsOf(slot.type())
              : List.<Plan.Withdrawal>of()) {
        TypeDescription owner = withdrawal.method().getDeclaringType();
        if (withdrawal.method().equals(method)
            && withdrawalsOf(slot.type()).size() == 1
            && !hasSiblingFor(method, slot)) {
          continue;
        }
        identity =
            identity != null
                ? identity
                : owner.getSimpleName() + "." + withdrawal.method().getName() + " takes it back";
        unseen |=
            !withdrawal.certain()
                || (!withdrawal.method().isAbstract()
                    && !owner.equals(file.type())
                    && !isWatched.test(owner));
      }
      Set<String> tested = new HashSet<>(sum.testedTypes());
      tested.addAll(evidence.testedTypes());
      sum =
          new Handling(
              identity != null ? identity : sum.identity(),
              sum.synchrony() != null ? sum.synchrony() : evidence.describe(Fact.LENDS),
              sum.mayEndUnseen() || unseen,
              null,
              sum.hidesLambdas() || evidence.has(Fact.PASSES_TO_JDK, Fact.HANDS_BACK),
              false,
              tested);
    }
    return sum;
  }
}
