package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.Member;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.ValueSelection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Names the overloads of one class. A name depends only on the class, its supertypes and the rule,
 * and is never one that existing source could bind to.
 */
final class OverloadPlanner {
  private static final String FUTURE = "java/util/concurrent/CompletableFuture";
  private static final Set<String> FUTURE_TYPES =
      Set.of(FUTURE, "java/util/concurrent/CompletionStage", "java/util/concurrent/Future");
  private static final int VISIBILITY = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  /**
   * An overload that a supertype declares.
   *
   * @param identity of the supertype's callback method, as this class sees it
   */
  record Inherited(CallbackMethod method, Overload overload, String identity) {}

  private final ClassFile file;
  private final TypePool pool;
  private final List<Inherited> inherited;
  private final List<String> warnings;
  private final List<MethodInfo> existing = new ArrayList<>();
  private final Map<String, CallbackMethod> claimed = new HashMap<>();

  OverloadPlanner(ClassFile file, TypePool pool, List<Inherited> inherited, List<String> warnings) {
    this.file = file;
    this.pool = pool;
    this.inherited = inherited;
    this.warnings = warnings;
    for (TypePool.Ancestor ancestor : pool.ancestors(file, file.type())) {
      for (MethodInfo method : ancestor.file().methods()) {
        if (ancestor.file().name().equals(file.name()) || !method.is(Opcodes.ACC_PRIVATE)) {
          existing.add(method);
        }
      }
    }
  }

  /** Of two methods that want the same overload, one that can fail it wins, and then the first. */
  List<CallbackMethod> plan(List<CallbackMethod> methods) {
    List<CallbackMethod> planned = new ArrayList<>(methods);
    for (boolean canFail : new boolean[] {true, false}) {
      for (int i = 0; i < methods.size(); i++) {
        if (methods.get(i).shape().hearsOfFailure() == canFail) {
          planned.set(i, plan(methods.get(i)));
        }
      }
    }
    return planned;
  }

  private CallbackMethod plan(CallbackMethod callback) {
    MethodInfo method = callback.method();
    Rule.Overloads wishes = callback.rule().overloads();
    if (!wishes.enabled()) {
      return callback.without("overloads=off");
    }
    if (method.is(Opcodes.ACC_PRIVATE)) {
      return callback.without("the method is private");
    }
    if (file.isInterface() && pool.supertypes(file).contains("java/rmi/Remote")) {
      return callback.without("RMI refuses an interface with a method that cannot fail remotely");
    }
    if (callback.shape().obstacle() != null) {
      return callback.without(callback.shape().obstacle());
    }
    List<Inherited> overridden = overriddenBy(method);
    if (!overridden.isEmpty() && !areRivalDefaults(overridden)) {
      return callback.without(
          "inherited from " + overridden.get(0).method().owner().name().replace('/', '.'));
    }
    List<Integer> kept = new ArrayList<>();
    for (int position = 0; position < method.parameters().size(); position++) {
      if (callback.shape().slotAt(position) < 0
          && !callback.shape().contexts().contains(position)) {
        kept.add(position);
      }
    }
    boolean varargs =
        method.is(Opcodes.ACC_VARARGS) && kept.contains(method.parameters().size() - 1);
    String name = wishes.name().replace("*", method.name());
    if (!overridden.isEmpty()) {
      name = overridden.get(0).overload().name();
    } else if (wishes.suffix() != null || isTaken(name, kept.size(), varargs)) {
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
    if (isTaken(name, kept.size(), varargs)) {
      return callback.without(
          "there is already a method " + name + " that takes as many arguments");
    }
    CallbackMethod rival = overridden.isEmpty() ? rivalFor(overload) : null;
    if (rival != null) {
      String reason =
          "its overload " + name + " would have the parameters of the one for " + rival.id();
      if (callback.rule().preset() == null) {
        warnings.add(
            callback.id()
                + " gets no overload: "
                + reason
                + ". Give it a rule of its own with 'callback' and 'name'.");
      }
      return callback.without(reason);
    }
    claimed.put(overload.identity(), callback);
    return callback.with(overload);
  }

  private List<Inherited> overriddenBy(MethodInfo method) {
    String identity = ResolvedMethod.of(method, Map.of()).identity();
    List<Inherited> overridden = new ArrayList<>();
    for (Inherited candidate : inherited) {
      MethodInfo theirs = candidate.method().method();
      boolean same =
          candidate.identity().equals(identity)
              || (theirs.name().equals(method.name())
                  && theirs.descriptor().equals(method.descriptor()));
      if (same
          && !method.is(Opcodes.ACC_STATIC)
          && (theirs.is(VISIBILITY) || !method.is(VISIBILITY))) {
        overridden.add(candidate);
      }
    }
    return overridden;
  }

  /** Two unrelated interfaces with the same default method leave the JVM unable to choose. */
  private boolean areRivalDefaults(List<Inherited> overridden) {
    Inherited nearest = overridden.get(0);
    Set<String> covered = pool.supertypes(nearest.method().owner());
    boolean rivals = false;
    for (Inherited other : overridden) {
      if (!other.method().owner().isInterface()) {
        return false;
      }
      rivals |=
          !covered.contains(other.method().owner().name())
              && other.overload().identity().equals(nearest.overload().identity());
    }
    return rivals;
  }

  private @Nullable CallbackMethod rivalFor(Overload overload) {
    for (Inherited candidate : inherited) {
      boolean hidden =
          (overload.access() & candidate.overload().access() & Opcodes.ACC_STATIC) != 0;
      if (candidate.overload().identity().equals(overload.identity())
          && !hidden
          && candidate.method().method().is(VISIBILITY)) {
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
    for (MethodInfo method : existing) {
      if (method.name().equals(setter) && method.parameters().size() == 1) {
        return true;
      }
      if (method.name().equals(name)) {
        int theirs = method.parameters().size();
        boolean theyVary = method.is(Opcodes.ACC_VARARGS);
        int fewest = Math.max(theyVary ? theirs - 1 : theirs, varargs ? arity - 1 : arity);
        if ((theyVary || fewest <= theirs) && (varargs || fewest <= arity)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns null if the rule's future type cannot be made. */
  private @Nullable Overload describe(
      CallbackMethod callback, String name, List<Integer> kept, boolean varargs) {
    MethodInfo method = callback.method();
    Member custom = callback.rule().overloads().future();
    String future = custom == null ? FUTURE : custom.type();
    Overload.Factory factory = null;
    boolean generic = true;
    if (custom != null && !(FUTURE_TYPES.contains(future) && custom.method() == null)) {
      factory = factory(custom);
      if (factory == null) {
        return null;
      }
      future =
          factory.name().equals("<init>")
              ? factory.owner()
              : Signature.ofDescriptor(factory.descriptor()).result().className();
      ClassFile type = pool.find(future);
      generic = type != null && type.signature().variables().size() == 1;
    }
    JavaType.Named result =
        new JavaType.Named(future, generic ? List.of(valueType(callback)) : List.of(), null);
    StringBuilder descriptor = new StringBuilder("(");
    StringBuilder signature = new StringBuilder(method.signature().formals()).append('(');
    List<JavaType> erased = method.erased().types();
    for (int position : kept) {
      descriptor.append(erased.get(position).descriptor());
      signature.append(method.parameters().get(position).signature());
    }
    int access =
        (method.access() & (VISIBILITY | Opcodes.ACC_STATIC | Opcodes.ACC_DEPRECATED))
            | (varargs ? Opcodes.ACC_VARARGS : 0);
    return new Overload(
        name,
        descriptor + ")" + result.descriptor(),
        signature + ")" + result.signature(),
        access,
        kept,
        result,
        cancel(callback, kept),
        factory);
  }

  private Overload.@Nullable Factory factory(Member custom) {
    ClassFile type = pool.find(custom);
    if (type == null) {
      return null;
    }
    Overload.Factory subclass = null;
    for (MethodInfo method : type.methods()) {
      boolean constructor = method.name().equals("<init>") && !type.is(Opcodes.ACC_ABSTRACT);
      boolean maker =
          constructor
              || (method.is(Opcodes.ACC_STATIC)
                  && !method.signature().result().className().isEmpty());
      if (!maker
          || !method.is(Opcodes.ACC_PUBLIC)
          || (custom.method() != null && !custom.method().equals(method.name()))) {
        continue;
      }
      Overload.Factory factory =
          new Overload.Factory(type.name(), type.isInterface(), method.name(), method.descriptor());
      List<JavaType> parameters = method.parameters();
      if (parameters.size() == 1 && FUTURE_TYPES.contains(parameters.get(0).className())) {
        return factory;
      }
      if (constructor && parameters.isEmpty() && pool.supertypes(type).contains(FUTURE)) {
        subclass = factory;
      }
    }
    return subclass;
  }

  private static JavaType valueType(CallbackMethod callback) {
    List<JavaType> types = callback.shape().valueTypes();
    ValueSelection values = callback.rule().overloads().values();
    if (values.container() == ValueSelection.Container.NONE) {
      return types.isEmpty() ? JavaType.Named.raw("java/lang/Void") : types.get(0).boxed();
    }
    JavaType any = JavaType.Named.OBJECT;
    return values.container() == ValueSelection.Container.LIST
        ? new JavaType.Named("java/util/List", List.of(any), null)
        : new JavaType.Named(
            "java/util/Map", List.of(JavaType.Named.raw("java/lang/String"), any), null);
  }

  /**
   * The rule's handle if the method has it. Otherwise a returned object that can be cancelled, or a
   * receiver that can and that stands for this one call, since the method takes nothing else.
   */
  private Cancel cancel(CallbackMethod callback, List<Integer> kept) {
    MethodInfo method = callback.method();
    JavaType returned = method.signature().result();
    boolean hasReceiver = !method.is(Opcodes.ACC_STATIC);
    Cancel given = callback.rule().description().cancel();
    if (given != null) {
      boolean available =
          switch (given.handle()) {
            case RECEIVER -> hasReceiver;
            case RETURNED -> !returned.className().isEmpty();
            case ARGUMENT ->
                kept.contains(given.position())
                    && !method.parameters().get(given.position()).className().isEmpty();
            case CALLBACK, NONE -> true;
          };
      return available ? given : Cancel.NEVER;
    }
    if (!pool.supertypes(file).contains(returned.className()) && canCancel(returned)) {
      return new Cancel(Cancel.Handle.RETURNED, -1, "", "cancel");
    }
    return hasReceiver && kept.isEmpty() && canCancel(file.type())
        ? new Cancel(Cancel.Handle.RECEIVER, -1, "", "cancel")
        : Cancel.NEVER;
  }

  private boolean canCancel(JavaType type) {
    for (ResolvedMethod method : pool.methodsOf(type)) {
      String descriptor = method.declared().descriptor();
      if (method.name().equals("cancel")
          && method.declared().is(Opcodes.ACC_PUBLIC)
          && (descriptor.startsWith("()") || descriptor.startsWith("(Z)"))) {
        return true;
      }
    }
    return false;
  }
}
