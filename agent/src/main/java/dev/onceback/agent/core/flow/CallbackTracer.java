package dev.onceback.agent.core.flow;

import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.flow.JdkMethods.Effect;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Follows a parameter through a method: into the methods and lambdas that it is given to, into
 * fields and collections, and out of them again. It errs towards seeing too much, since whatever is
 * read from a field that once held the callback is taken for it.
 *
 * <p>{@link #local} and {@link #shared} only grow, and a method is queued again whenever one of
 * them gains an origin that it uses. So when the queue is empty, every value that could be the
 * callback has a marked origin, within {@link #MOST_METHODS}.
 */
public final class CallbackTracer {
  /** The most methods that one trace reads. What lies beyond counts as code that cannot be seen. */
  private static final int MOST_METHODS = 96;

  private static final Set<String> RELEASES =
      Set.of(
          "close",
          "closeQuietly",
          "release",
          "safeRelease",
          "recycle",
          "free",
          "dispose",
          "clear",
          "reset",
          "returnObject");

  private final CodeIndex index;
  private final Predicate<String> mayBeCallback;
  private final Evidence evidence = new Evidence();

  /** For each method that has been reached, the origins in it that are, or hold, the callback. */
  private final Map<MethodBody, Set<Origin>> local = new LinkedHashMap<>();

  /** The same for fields and results, which hold in every method. */
  private final Set<Origin> shared = new HashSet<>();

  /** The classes that have been given the callback, and so may read it from another's field. */
  private final Set<String> nearby = new LinkedHashSet<>();

  /** The lambdas that capture the callback, by their bodies. */
  private final Map<MethodBody, InvokeDynamicInsnNode> lambdas = new HashMap<>();

  /** The calls that take something out of a collection that holds the callback. */
  private final Map<MethodInsnNode, MethodBody> removals = new LinkedHashMap<>();

  /** The methods that run many times for one callback. */
  private final Set<MethodBody> repeated = new HashSet<>();

  /** Judged last, when it is known which methods are repeated. */
  private final Map<MethodInsnNode, MethodBody> invocations = new LinkedHashMap<>();

  private final Set<MethodBody> queue = new LinkedHashSet<>();
  private final String owner;
  private final MethodBody entry;
  private boolean inMap;

  private CallbackTracer(
      CodeIndex index, String owner, MethodBody entry, Predicate<String> mayBeCallback) {
    this.index = index;
    this.owner = owner;
    this.entry = entry;
    this.mayBeCallback = mayBeCallback;
  }

  /**
   * Traces a parameter of the method that a class declares or inherits. Names are internal.
   *
   * @param mayBeCallback whether a value of a static type could be the callback
   */
  public static Evidence trace(
      CodeIndex index,
      String owner,
      String name,
      String descriptor,
      int position,
      Predicate<String> mayBeCallback) {
    MethodBody entry = index.resolve(owner, name, descriptor);
    if (entry == null) {
      return new Evidence();
    }
    CallbackTracer tracer = new CallbackTracer(index, owner, entry, mayBeCallback);
    if (entry.analyse()) {
      int slot = entry.slotOfOperand(position + (entry.is(Opcodes.ACC_STATIC) ? 0 : 1));
      tracer.run(entry, Origin.parameter(slot));
      tracer.followRemovals();
    } else {
      tracer.evidence.add(Fact.UNREADABLE, entry);
    }
    return tracer.evidence;
  }

  /**
   * What is taken out of a collection is traced afresh, to see whether that very value is called.
   */
  private void followRemovals() {
    for (Map.Entry<MethodInsnNode, MethodBody> removal : removals.entrySet()) {
      MethodBody method = removal.getValue();
      CallbackTracer after = new CallbackTracer(index, owner, method, mayBeCallback);
      after.nearby.addAll(nearby);
      after.run(method, method.resultOf(removal.getKey()));
      if (after.evidence.has(Fact.CALLS) && !after.evidence.has(Fact.COLLECTS)) {
        evidence.add(Fact.KEEPS_FOR_REPLY, method);
        return;
      }
    }
  }

  private void run(MethodBody start, Origin callback) {
    nearby.add(owner);
    mark(start, callback);
    while (!queue.isEmpty()) {
      MethodBody method = queue.iterator().next();
      queue.remove(method);
      Set<Origin> marked = Objects.requireNonNull(local.get(method));
      for (MethodBody.Use use : method.uses()) {
        if (use.mayMatterAlone() || isAnyMarked(use.origins(), marked)) {
          visit(method, use.instruction(), use.operands());
        }
      }
    }
    for (Map.Entry<MethodInsnNode, MethodBody> each : invocations.entrySet()) {
      MethodInsnNode call = each.getKey();
      MethodBody method = each.getValue();
      evidence.addCall(call.name, method, isRepeated(method, call, method.operandsOf(call).get(0)));
      noteCarrier(method);
    }
  }

  private boolean isAnyMarked(List<Origin> origins, Set<Origin> marked) {
    for (Origin origin : origins) {
      if ((origin.isShared() ? shared : marked).contains(origin)) {
        return true;
      }
    }
    return false;
  }

  private void noteCarrier(MethodBody caller) {
    InvokeDynamicInsnNode lambda = lambdas.get(caller);
    if (lambda != null) {
      evidence.addCarrier(Type.getReturnType(lambda.desc).getInternalName(), lambda.name);
    } else if (caller.owner.name.contains("$") && !caller.owner.name.equals(owner)) {
      for (String type : caller.owner.interfaces) {
        evidence.addCarrier(type, caller.node.name);
      }
    }
  }

  private void mark(MethodBody method, Origin origin) {
    if (!origin.isShared()) {
      if (reach(method) && Objects.requireNonNull(local.get(method)).add(origin)) {
        queue.add(method);
      }
    } else if (shared.add(origin)) {
      for (MethodBody user : index.usersOf(origin, nearby)) {
        if (reach(user)) {
          queue.add(user);
        }
      }
    }
  }

  private boolean reach(MethodBody method) {
    if (!local.containsKey(method)) {
      if (local.size() == MOST_METHODS || !method.analyse()) {
        evidence.add(Fact.PASSES_ON, entry);
        return false;
      }
      local.put(method, new HashSet<>());
      evidence.classes().add(method.owner.name);
    }
    return true;
  }

  private boolean isMarked(MethodBody method, Set<Origin> origins) {
    return !Collections.disjoint(origins, shared)
        || !Collections.disjoint(origins, local.getOrDefault(method, Set.of()));
  }

  private boolean isCallback(MethodBody method, TracedValue value) {
    return isMarked(method, value.origins()) && mayBeCallback.test(value.type());
  }

  private boolean holdsCallback(MethodBody method, TracedValue value) {
    String type = value.type();
    return isMarked(method, value.elements())
        && (type.startsWith("[")
            || JdkMethods.isContainer(type)
            || (!type.isEmpty() && index.extendsMap(type)));
  }

  /** Marks the place that a value goes to, if it is the callback or holds it. */
  private boolean flow(MethodBody method, TracedValue value, MethodBody target, Origin place) {
    boolean direct = isCallback(method, value);
    if (direct || holdsCallback(method, value)) {
      mark(target, direct ? place : place.asElement());
      return true;
    }
    return false;
  }

  private void visit(MethodBody method, AbstractInsnNode instruction, List<TracedValue> operands) {
    TracedValue last = operands.get(operands.size() - 1);
    switch (instruction.getOpcode()) {
      case Opcodes.IF_ACMPEQ, Opcodes.IF_ACMPNE -> compare(method, operands.get(0), last);
      case Opcodes.MONITORENTER -> note(Fact.LOCKS, method, isCallback(method, last));
      case Opcodes.INSTANCEOF, Opcodes.CHECKCAST -> {
        if (isCallback(method, last)) {
          evidence.testedTypes().add(((TypeInsnNode) instruction).desc);
        }
      }
      case Opcodes.PUTFIELD, Opcodes.PUTSTATIC -> store(method, (FieldInsnNode) instruction, last);
      case Opcodes.AASTORE -> collect(method, operands.get(0), last);
      case Opcodes.ARETURN -> leave(method, last);
      case Opcodes.INVOKEDYNAMIC -> capture(method, (InvokeDynamicInsnNode) instruction, operands);
      default -> {
        if (instruction instanceof MethodInsnNode call && !OriginInterpreter.isNullCheck(call)) {
          call(method, call, operands);
        }
      }
    }
  }

  private void note(Fact fact, MethodBody method, boolean holds) {
    if (holds) {
      evidence.add(fact, method);
    }
  }

  /**
   * A map's keys are not told from its values. So once the callback is in a map, neither of two
   * plain Objects is taken for it.
   */
  private void compare(MethodBody method, TracedValue one, TracedValue other) {
    boolean typed =
        !one.type().equals(TracedValue.OBJECT)
            || !other.type().equals(TracedValue.OBJECT)
            || !inMap;
    boolean comparable =
        !one.type().isEmpty()
            && !other.type().isEmpty()
            && mayBeCallback.test(one.type())
            && mayBeCallback.test(other.type());
    note(
        Fact.COMPARES,
        method,
        typed && comparable && (isCallback(method, one) || isCallback(method, other)));
  }

  private void store(MethodBody method, FieldInsnNode field, TracedValue value) {
    if (flow(method, value, method, index.originOf(field))) {
      evidence.add(Fact.STORES, method);
      evidence.holders().add(field.owner);
    }
    // A collection that is replaced is as good as emptied.
    note(
        Fact.TAKES_OUT,
        method,
        !method.node.name.startsWith("<")
            && value.type().isEmpty()
            && shared.contains(index.originOf(field).asElement()));
  }

  private void noteForEach(MethodBody method, MethodInsnNode call) {
    if (call.name.startsWith("forEach")) {
      evidence.addCall(Evidence.ANY_METHOD, method, true);
    }
  }

  private void collect(MethodBody method, TracedValue container, TracedValue value) {
    if (isCallback(method, value) || holdsCallback(method, value)) {
      inMap |= isMap(container.type());
      for (Origin origin : container.elements()) {
        mark(method, origin);
        if (origin.source() == Origin.Source.FIELD) {
          String holder = origin.name().substring(0, origin.name().lastIndexOf('.'));
          evidence.add(Fact.COLLECTS, method);
          note(
              Fact.HOLDS_WEAKLY,
              method,
              container.type().matches(".*(Map|Set)")
                  && index.instantiates(holder, "java/util/WeakHashMap"));
        }
      }
    }
  }

  /**
   * Only the guarded class, and what its method returns, can hand the callback to the application.
   */
  private void leave(MethodBody method, TracedValue value) {
    if (isCallback(method, value) || holdsCallback(method, value)) {
      nearby.add(method.owner.name);
    }
    Origin result = CodeIndex.resultOf(method.node.name, method.node.desc);
    if (flow(method, value, method, result)
        && method.is(Opcodes.ACC_PUBLIC)
        && !method.is(Opcodes.ACC_SYNTHETIC)) {
      Type returned = Type.getReturnType(entry.node.desc);
      boolean reachable =
          index.isSubclass(owner, method.owner.name)
              || (returned.getSort() == Type.OBJECT
                  && !returned.getInternalName().startsWith("java/")
                  && index.isSubclass(method.owner.name, returned.getInternalName()));
      boolean kept =
          !Collections.disjoint(value.origins(), shared)
              || !Collections.disjoint(value.elements(), shared);
      note(Fact.HANDS_BACK, method, method == entry || (reachable && kept));
    }
  }

  private void capture(
      MethodBody method, InvokeDynamicInsnNode lambda, List<TracedValue> captured) {
    Handle target = targetOf(lambda);
    if (target == null) {
      return;
    }
    if (target.getTag() != Opcodes.H_INVOKESTATIC
        && target.getTag() != Opcodes.H_NEWINVOKESPECIAL
        && isCallback(method, captured.get(0))) {
      boolean compares = target.getName().equals("equals");
      evidence.add(compares ? Fact.COMPARES : Fact.CALLS, method);
      note(Fact.PASSES_TO_JDK, method, !compares); // A method reference has no call to rewrite.
    }
    MethodBody body = index.resolve(target.getOwner(), target.getName(), target.getDesc());
    for (int i = 0; body != null && i < captured.size(); i++) {
      if (flow(method, captured.get(i), body, Origin.parameter(body.slotOfOperand(i)))) {
        lambdas.put(body, lambda);
        note(
            Fact.FOLLOWS_FUTURE,
            method,
            method == entry
                && !method.after(lambda).contains(lambda)
                && isGivenToStage(method, lambda));
      }
    }
  }

  /** Whether a lambda is a stage that hears of a success and of a failure alike. */
  private boolean isGivenToStage(MethodBody method, InvokeDynamicInsnNode lambda) {
    for (AbstractInsnNode later = lambda.getNext(); later != null; later = later.getNext()) {
      if (later instanceof MethodInsnNode call && JdkMethods.isStage(call.owner)) {
        for (TracedValue operand : method.operandsOf(call)) {
          if (operand.origins().contains(method.resultOf(lambda))) {
            return does(Effect.RUNS_ONCE, call)
                && Type.getArgumentCount(((Type) lambda.bsmArgs[0]).getDescriptor()) == 2;
          }
        }
      }
    }
    return false;
  }

  private static @Nullable Handle targetOf(InvokeDynamicInsnNode lambda) {
    return lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && lambda.bsmArgs[1] instanceof Handle target
        ? target
        : null;
  }

  private void call(MethodBody method, MethodInsnNode call, List<TracedValue> operands) {
    boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC;
    TracedValue first = operands.get(0);
    if (call.name.equals("equals") && operands.size() == 2) {
      // A wrapper's own equals sees through wrappers, but nobody else's does.
      if (!hasReceiver || !isCallback(method, first)) {
        compare(method, first, operands.get(1));
      } else {
        note(Fact.LOOKS_UP, method, true);
      }
    } else if (call.name.equals("identityHashCode") && !hasReceiver) {
      note(Fact.LOOKS_UP, method, isCallback(method, first));
    } else if (call.name.equals("compareAndSet")
        && JdkMethods.isContainer(call.owner)
        && isCallback(method, operands.get(operands.size() - 2))) {
      evidence.add(Fact.LOOKS_UP, method);
    } else if (hasReceiver && isCallback(method, first) && !call.name.equals("<init>")) {
      invoke(method, call, operands);
    } else if (call.name.equals("<init>") && isWeakReference(call.owner)) {
      note(Fact.HOLDS_WEAKLY, method, operands.size() > 1 && isCallback(method, operands.get(1)));
      passOn(method, call, operands);
    } else {
      passOn(method, call, operands);
    }
  }

  private boolean isWeakReference(String type) {
    return index.isSubclass(type, "java/lang/ref/WeakReference")
        || index.isSubclass(type, "java/lang/ref/SoftReference");
  }

  private void passOn(MethodBody method, MethodInsnNode call, List<TracedValue> operands) {
    if (index.collectionCalledBy(call) != null) {
      useContainer(method, call, operands);
      return;
    }
    boolean onThis =
        call.getOpcode() != Opcodes.INVOKESTATIC
            && call.getOpcode() != Opcodes.INVOKESPECIAL
            && operands.get(0).origins().contains(Origin.parameter(0))
            && !method.is(Opcodes.ACC_STATIC)
            && index.isSubclass(owner, method.owner.name);
    for (int i = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1; i < operands.size(); i++) {
      TracedValue value = operands.get(i);
      if (!isCallback(method, value) && !holdsCallback(method, value)) {
        continue;
      }
      MethodBody callee = index.resolve(onThis ? owner : call.owner, call.name, call.desc);
      if (callee != null) {
        nearby.add(method.owner.name);
        if (isRepeated(method, call, value)
            && !call.name.equals("<init>")
            && repeated.add(callee)
            && local.containsKey(callee)) {
          queue.add(callee);
        }
        flow(method, value, callee, Origin.parameter(callee.slotOfOperand(i)));
      } else if (isCallback(method, value)
          && !call.owner.startsWith("java/lang/")
          && !call.owner.contains("Logger")) {
        evidence.add(Fact.PASSES_ON, method);
        note(Fact.PASSES_TO_JDK, method, call.owner.startsWith("java/"));
        noteForEach(method, call);
      }
    }
  }

  private void useContainer(MethodBody method, MethodInsnNode call, List<TracedValue> operands) {
    TracedValue container = operands.get(0);
    boolean holds = holdsCallback(method, container);
    note(
        Fact.TAKES_OUT,
        method,
        holds && does(Effect.TAKES_OUT, call) && !isGivenACallback(method, operands));
    if (holds && call.desc.endsWith(")Ljava/lang/Object;")) {
      if (does(Effect.TAKES_OUT, call) && !isGivenACallback(method, operands)) {
        note(Fact.TAKES_BY_KEY, method, isMap(call.owner));
        removals.put(call, method);
      }
      // What is read from a message is nearly always one of its other entries.
      boolean plain = JdkMethods.isContainer(call.owner);
      note(
          Fact.READS_IN_PLACE, method, plain && call.name.equals("get") && !method.calls("remove"));
    }
    for (TracedValue argument :
        operands.subList(call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1, operands.size())) {
      if (does(Effect.KEEPS, call) || call.name.equals("<init>")) {
        collect(method, container, argument);
      } else if (isCallback(method, argument)) {
        note(Fact.LOOKS_UP, method, does(Effect.LOOKS_UP, call));
        noteForEach(method, call);
      } else if (holds && does(Effect.LOOKS_UP, call) && !isMap(call.owner)) {
        note(Fact.COMPARES, method, isGivenByCaller(method, argument));
      }
      for (Origin origin : argument.origins()) {
        if (origin.source() == Origin.Source.INSTRUCTION
            && method.node.instructions.get(Integer.parseInt(origin.name()))
                instanceof InvokeDynamicInsnNode lambda) {
          iterate(method, call, lambda, holds);
        }
      }
    }
  }

  private boolean isMap(String type) {
    return type.endsWith("Map") || type.endsWith("Hashtable") || index.extendsMap(type);
  }

  /** Whether the application could pass its own callback as this value. */
  private boolean isGivenByCaller(MethodBody method, TracedValue value) {
    for (Origin origin : value.origins()) {
      if (origin.source() == Origin.Source.PARAMETER && !origin.element()) {
        return method.is(Opcodes.ACC_PUBLIC) && mayBeCallback.test(value.type());
      }
    }
    return false;
  }

  private boolean does(Effect effect, MethodInsnNode call) {
    String owner = Objects.requireNonNullElse(index.collectionCalledBy(call), call.owner);
    return JdkMethods.has(effect, owner, call.name, call.desc);
  }

  private boolean isGivenACallback(MethodBody method, List<TracedValue> operands) {
    TracedValue last = operands.get(operands.size() - 1);
    return operands.size() > 1
        && !last.type().isEmpty()
        && !last.type().equals(TracedValue.OBJECT)
        && mayBeCallback.test(last.type())
        && !isCallback(method, last);
  }

  /**
   * A collection calls a lambda with its elements, which follow the values that it has captured.
   */
  private void iterate(
      MethodBody method, MethodInsnNode call, InvokeDynamicInsnNode lambda, boolean holds) {
    Handle target = targetOf(lambda);
    MethodBody body =
        target == null
            ? null
            : index.resolve(target.getOwner(), target.getName(), target.getDesc());
    if (body == null) {
      note(Fact.CALLS, method, holds);
      note(Fact.PASSES_TO_JDK, method, holds);
      return;
    }
    if (!holds
        && call.name.startsWith("forEach")
        && repeated.add(body)
        && local.containsKey(body)) {
      queue.add(body);
    }
    int count = Type.getArgumentCount(body.node.desc) + (body.is(Opcodes.ACC_STATIC) ? 0 : 1);
    for (int i = Type.getArgumentCount(lambda.desc); holds && i < count; i++) {
      mark(body, Origin.parameter(body.slotOfOperand(i)));
    }
  }

  private void invoke(MethodBody method, MethodInsnNode call, List<TracedValue> operands) {
    switch (call.name) {
      case "wait", "notify", "notifyAll" -> evidence.add(Fact.LOCKS, method);
      case "getClass", "hashCode", "toString" -> {}
      default -> {
        invocations.put(call, method);
        note(Fact.LENDS, method, releasesAfter(method, call, operands.subList(1, operands.size())));
      }
    }
  }

  /**
   * Whether an instruction can run many times with the very same callback, which a parameter is.
   */
  private boolean isRepeated(MethodBody method, AbstractInsnNode instruction, TracedValue value) {
    for (Origin origin : value.origins()) {
      if (origin.source() == Origin.Source.PARAMETER && !origin.element()) {
        return repeated.contains(method) || method.after(instruction).contains(instruction);
      }
    }
    return false;
  }

  private static boolean releasesAfter(
      MethodBody method, MethodInsnNode call, List<TracedValue> given) {
    for (AbstractInsnNode later : method.after(call)) {
      if (later instanceof MethodInsnNode release && RELEASES.contains(release.name)) {
        for (TracedValue released : method.operandsOf(release)) {
          for (TracedValue value : given) {
            if (value.sharesOriginWith(released)
                && (method.is(Opcodes.ACC_STATIC)
                    || !value.origins().contains(Origin.parameter(0)))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }
}
