package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.description.type.TypeList;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Names the overloads of one class. A name depends only on the class, its supertypes and the rule,
 * and is never one that existing source could bind to.
 */
final class OverloadPlanner {
  private static final TypeDescription FUTURE =
      TypeDescription.ForLoadedType.of(CompletableFuture.class);
  private static final Set<String> FUTURE_TYPES =
      Set.of(
          FUTURE.getName(), "java.util.concurrent.CompletionStage", "java.util.concurrent.Future");
  private static final int VISIBILITY = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  /**
   * An overload that a supertype declares.
   *
   * @param identity of the supertype's callback method, as this class sees it
   */
  record Inherited(CallbackMethod method, Overload overload, String identity) {}

  private final TypeDescription owner;
  private final TypeResolver types;
  private final List<Inherited> inherited;
  private final List<String> warnings;
  private final RuleFit fit;
  private final Map<String, List<MethodDescription>> existing = new HashMap<>();
  private final Map<String, CallbackMethod> claimed = new HashMap<>();

  OverloadPlanner(
      TypeDescription owner,
      TypeResolver types,
      List<Inherited> inherited,
      RuleFit fit,
      List<String> warnings) {
    this.fit = fit;
    this.owner = owner;
    this.types = types;
    this.inherited = inherited;
    this.warnings = warnings;
    for (Generic ancestor : types.ancestors(owner)) {
      for (MethodDescription method : ancestor.asErasure().getDeclaredMethods()) {
        if (ancestor.asErasure().equals(owner) || !method.isPrivate()) {
          existing.putIfAbsent(method.getName(), new ArrayList<>());
          namesakes(method.getName()).add(method);
        }
      }
    }
  }

  private List<MethodDescription> namesakes(String name) {
    return existing.getOrDefault(name, List.of());
  }

  /**
   * Of two methods that want the same overload, the one with the higher {@link Seniority} wins, and
   * then the first. So better recognition never renames an overload. But a method that can only
   * throw gives its turn to one that works.
   */
  List<CallbackMethod> plan(List<CallbackMethod> methods) {
    List<CallbackMethod> planned = new ArrayList<>(methods);
    boolean[] done = new boolean[methods.size()];
    for (int rank = 0; rank <= Seniority.LAST.rank(); rank++) {
      for (int i = 0; i < methods.size(); i++) {
        Seniority seniority = methods.get(i).verdict().seniority();
        if (!done[i] && rank == seniority.rank()) {
          int standIn =
              methods.get(i).verdict().onlyThrows()
                  ? workingRival(methods.get(i), methods, done)
                  : -1;
          for (int next : standIn < 0 ? List.of(i) : List.of(standIn, i)) {
            planned.set(next, plan(methods.get(next), seniority.tier()));
            done[next] = true;
          }
        }
      }
    }
    return planned;
  }

  private static int workingRival(
      CallbackMethod thrower, List<CallbackMethod> methods, boolean[] done) {
    for (int i = 0; i < methods.size(); i++) {
      CallbackMethod other = methods.get(i);
      if (!done[i] && !other.verdict().onlyThrows() && wishOf(other).equals(wishOf(thrower))) {
        return i;
      }
    }
    return -1;
  }

  /** The name and parameters that its overload would have, before any suffix. */
  private static String wishOf(CallbackMethod callback) {
    StringBuilder wish = new StringBuilder(callback.method().getName());
    for (int position : keptBy(callback)) {
      wish.append(' ')
          .append(callback.method().getParameters().get(position).getType().asErasure().getName());
    }
    return wish.toString();
  }

  private static List<Integer> keptBy(CallbackMethod callback) {
    List<Integer> kept = new ArrayList<>();
    for (int position = 0; position < callback.method().getParameters().size(); position++) {
      if (callback.shape().slotAt(position) < 0
          && !callback.shape().contexts().contains(position)) {
        kept.add(position);
      }
    }
    return kept;
  }

  private static Seniority.Tier tierOf(CallbackMethod method) {
    return method.verdict().seniority().tier();
  }

  /** The inherited overloads that a method must heed. */
  private List<Inherited> inheritedFor(CallbackMethod callback) {
    List<Inherited> heeded = new ArrayList<>();
    for (Inherited each : inherited) {
      if (tierOf(each.method()).compareTo(tierOf(callback)) <= 0) {
        heeded.add(each);
      }
    }
    return heeded;
  }

  /** Whether source that calls the overload of a more senior tier could bind to this one. */
  private boolean shadowsSenior(String name, int arity, Seniority.Tier tier) {
    if (tier == Seniority.Tier.PLAIN) {
      return false;
    }
    List<CallbackMethod> others = new ArrayList<>(claimed.values());
    for (Inherited each : inherited) {
      others.add(each.method());
    }
    for (CallbackMethod other : others) {
      Overload overload = Objects.requireNonNull(other.overload());
      if (tierOf(other).compareTo(tier) < 0
          && overload.name().equals(name)
          && (overload.isVarArgs() || overload.kept().size() == arity)) {
        return true;
      }
    }
    return false;
  }

  private CallbackMethod plan(CallbackMethod callback, Seniority.Tier tier) {
    MethodDescription method = callback.method();
    Rule.Overloads wishes = callback.rule().overloads();
    if (!wishes.enabled()) {
      return callback.without("overloads=off");
    }
    if (method.isPrivate()) {
      return callback.without("the method is private");
    }
    if (owner.isInterface() && types.supertypes(owner).contains("java.rmi.Remote")) {
      return callback.without("RMI refuses an interface with a method that cannot fail remotely");
    }
    if (callback.shape().obstacle() != null) {
      return callback.without(callback.shape().obstacle());
    }
    String misfit = fit.obstacleTo(callback);
    if (misfit != null) {
      return callback.without(misfit);
    }
    if (tierOf(callback) == Seniority.Tier.LATER
        && callback.verdict().confidence() != Verdict.Confidence.CERTAIN
        && !callback.shape().hearsOfFailure()) {
      return callback.without(
          "its future could not fail; name the method to have one all the same");
    }
    boolean inferred = callback.verdict().inferred();
    boolean makes =
        tierOf(callback) == Seniority.Tier.LATER
            && Words.ofType(owner.getName()).last().equals("factory")
            && isObject(method.getReturnType());
    if (inferred && (makes || !ReturnTypes.suitsCall(method, types))) {
      return callback.without("what it returns may be needed to start the work");
    }
    List<Inherited> overridden = overriddenBy(callback);
    if (!overridden.isEmpty() && !areRivalDefaults(overridden)) {
      return callback.without("inherited from " + overridden.get(0).method().owner().getName());
    }
    List<Integer> kept = keptBy(callback);
    boolean varargs = method.isVarArgs() && kept.contains(method.getParameters().size() - 1);
    String name = wishes.name().replace("*", method.getName());
    if (!overridden.isEmpty()) {
      name = overridden.get(0).overload().name();
    } else if (wishes.suffix() != null
        || isTaken(name, kept.size(), varargs)
        || shadowsSenior(name, kept.size(), tier)) {
      name += wishes.suffix() != null ? wishes.suffix() : "Future";
    }
    Overload overload = describe(callback, name, kept, varargs);
    if (overload == null) {
      warnings.add(
          "future="
              + wishes.future()
              + " names no static method or constructor that takes a CompletionStage, so the rule adds no overloads.");
      return callback.without("future=" + wishes.future() + " cannot be made");
    }
    if (isTaken(name, kept.size(), varargs)
        || (overridden.isEmpty() && shadowsSenior(name, kept.size(), tier))) {
      return callback.without(
          "there is already a method " + name + " that takes as many arguments");
    }
    CallbackMethod rival = overridden.isEmpty() ? rivalFor(callback, overload) : null;
    if (rival != null) {
      String reason =
          "its overload " + name + " would have the parameters of the one for " + rival.id();
      if (callback.rule().preset() == null && !inferred && !callback.verdict().onlyThrows()) {
        warnings.add(
            callback.id()
                + " gets no overload: "
                + reason
                + ". Give it a rule of its own with 'callback' and 'name'.");
      }
      return callback.without(reason);
    }
    claimed.put(overload.identity(), callback.with(overload));
    return callback.with(overload);
  }

  private List<Inherited> overriddenBy(CallbackMethod callback) {
    MethodDescription method = callback.method();
    String identity = new ResolvedMethod(method, Map.of(), types).identity();
    List<Inherited> overridden = new ArrayList<>();
    for (Inherited candidate : inheritedFor(callback)) {
      MethodDescription theirs = candidate.method().method();
      boolean same =
          candidate.identity().equals(identity)
              || (theirs.getName().equals(method.getName())
                  && theirs.getDescriptor().equals(method.getDescriptor()));
      if (same && !method.isStatic() && (isExported(theirs) || !isExported(method))) {
        overridden.add(candidate);
      }
    }
    return overridden;
  }

  private static boolean isExported(MethodDescription method) {
    return (method.getModifiers() & VISIBILITY) != 0;
  }

  /** Two unrelated interfaces with the same default method leave the JVM unable to choose. */
  private boolean areRivalDefaults(List<Inherited> overridden) {
    Inherited nearest = overridden.get(0);
    Set<String> covered = types.supertypes(nearest.method().owner());
    boolean rivals = false;
    for (Inherited other : overridden) {
      if (!other.method().owner().isInterface()) {
        return false;
      }
      rivals |=
          !covered.contains(other.method().owner().getName())
              && other.overload().identity().equals(nearest.overload().identity());
    }
    return rivals;
  }

  private @Nullable CallbackMethod rivalFor(CallbackMethod callback, Overload overload) {
    for (Inherited candidate : inheritedFor(callback)) {
      boolean hidden =
          (overload.modifiers() & candidate.overload().modifiers() & Opcodes.ACC_STATIC) != 0;
      if (candidate.overload().identity().equals(overload.identity())
          && !hidden
          && !(candidate.method().verdict().onlyThrows() && !callback.verdict().onlyThrows())
          && isExported(candidate.method().method())) {
        return candidate.method();
      }
    }
    return claimed.get(overload.identity());
  }

  /**
   * Whether some call could be meant for an existing method of this name, or the overload would
   * pass for the getter of a property, whose setter {@code java.beans} would then disown.
   */
  private boolean isTaken(String name, int arity, boolean varargs) {
    String setter = arity == 0 && name.startsWith("get") ? "set" + name.substring(3) : null;
    for (MethodDescription method :
        setter == null ? List.<MethodDescription>of() : namesakes(setter)) {
      if (method.getParameters().size() == 1) {
        return true;
      }
    }
    for (MethodDescription method : namesakes(name)) {
      int theirs = method.getParameters().size();
      boolean theyVary = method.isVarArgs();
      int fewest = Math.max(theyVary ? theirs - 1 : theirs, varargs ? arity - 1 : arity);
      if ((theyVary || fewest <= theirs) && (varargs || fewest <= arity)) {
        return true;
      }
    }
    return false;
  }

  /** Returns null if the rule's future type cannot be made. */
  private @Nullable Overload describe(
      CallbackMethod callback, String name, List<Integer> kept, boolean varargs) {
    Member custom = callback.rule().overloads().future();
    TypeDescription future = custom == null ? FUTURE : types.find(custom);
    MethodDescription.InDefinedShape factory = null;
    if (future != null
        && custom != null
        && (custom.method() != null || !FUTURE_TYPES.contains(future.getName()))) {
      factory = factory(future, custom.method());
      future =
          factory == null
              ? null
              : factory.isConstructor() ? future : factory.getReturnType().asErasure();
    }
    if (future == null) {
      return null;
    }
    Generic result =
        custom == null || Generics.variablesOf(future).size() == 1
            ? Generics.parameterized(future, List.of(valueType(callback)))
            : future.asGenericType();
    List<Generic> parameters = new ArrayList<>();
    for (int position : kept) {
      parameters.add(Generics.checked(callback.method().getParameters().get(position).getType()));
    }
    int modifiers =
        (callback.method().getModifiers() & (VISIBILITY | Opcodes.ACC_STATIC))
            | (varargs ? Opcodes.ACC_VARARGS : 0);
    return new Overload(name, modifiers, kept, parameters, result, cancel(callback, kept), factory);
  }

  private MethodDescription.@Nullable InDefinedShape factory(
      TypeDescription type, @Nullable String name) {
    MethodDescription.InDefinedShape subclass = null;
    for (MethodDescription.InDefinedShape method : type.getDeclaredMethods()) {
      boolean constructor = method.isConstructor() && !type.isAbstract();
      if (!(constructor || (method.isStatic() && isObject(method.getReturnType())))
          || !method.isPublic()
          || (name != null && !name.equals(method.getInternalName()))) {
        continue;
      }
      TypeList parameters = method.getParameters().asTypeList().asErasures();
      if (parameters.size() == 1 && FUTURE_TYPES.contains(parameters.getOnly().getName())) {
        return method;
      }
      if (constructor
          && parameters.isEmpty()
          && types.supertypes(type).contains(FUTURE.getName())) {
        subclass = method;
      }
    }
    return subclass;
  }

  private static boolean isObject(Generic type) {
    return Generics.isClass(type.asErasure().asGenericType());
  }

  private static Generic valueType(CallbackMethod callback) {
    return switch (callback.shape().values().container()) {
      case NONE -> callback.valueType();
      case LIST -> Generic.Builder.parameterizedType(List.class, Object.class).build();
      case MAP -> Generic.Builder.parameterizedType(Map.class, String.class, Object.class).build();
    };
  }

  /**
   * The rule's handle if the method has it. Otherwise a returned object that can be cancelled, or a
   * receiver that can and that stands for this one call, since the method takes nothing else.
   */
  private Cancel cancel(CallbackMethod callback, List<Integer> kept) {
    MethodDescription method = callback.method();
    Generic returned = Generics.checked(method.getReturnType());
    boolean hasReceiver = !method.isStatic();
    Cancel given = callback.rule().description().cancel();
    if (given != null) {
      boolean available =
          switch (given.handle()) {
            case RECEIVER -> hasReceiver;
            case RETURNED -> isObject(returned);
            case ARGUMENT ->
                kept.contains(given.position())
                    && isObject(method.getParameters().get(given.position()).getType());
            case CALLBACK, NONE -> true;
          };
      return available ? given : Cancel.NEVER;
    }
    if (!types.supertypes(owner).contains(returned.asErasure().getName()) && canCancel(returned)) {
      return new Cancel(Cancel.Handle.RETURNED, -1, "", "cancel");
    }
    return hasReceiver && kept.isEmpty() && canCancel(owner.asGenericType())
        ? new Cancel(Cancel.Handle.RECEIVER, -1, "", "cancel")
        : Cancel.NEVER;
  }

  private boolean canCancel(Generic type) {
    for (ResolvedMethod method : types.methodsOf(type)) {
      String descriptor = method.declared.getDescriptor();
      if (method.name().equals("cancel")
          && method.declared.isPublic()
          && (descriptor.startsWith("()") || descriptor.startsWith("(Z)"))) {
        return true;
      }
    }
    return false;
  }
}
