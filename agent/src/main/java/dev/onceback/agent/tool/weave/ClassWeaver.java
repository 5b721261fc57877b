package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.rewrite.Rewriter;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.kotlin.KotlinOverloads;
import dev.onceback.agent.tool.weave.Omission.Kind;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.WovenDescription;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weaves one class: as much of its plan as can be carried out with no agent. */
final class ClassWeaver {
  private static final Pattern GETTER = Pattern.compile("(get|is).+");

  private final Plan plan;
  private final ClassPathRoot input;
  private final TypeResolver types;
  private final LibraryIndex index;
  private final boolean guards;
  private final Companion companion;

  private final List<Omission> omissions = new ArrayList<>();
  private final Map<String, Integer> sites = new HashMap<>();

  /** By the overload's name and descriptor. */
  private final Map<String, ProxyDefence> defences = new HashMap<>();

  /** The plan's methods, each with its overload only if that is woven. */
  private final List<CallbackMethod> methods = new ArrayList<>();

  private final List<CallbackMethod> guarded = new ArrayList<>();
  private final List<CallbackMethod> inheritedBodies = new ArrayList<>();

  ClassWeaver(
      Plan plan, ClassPathRoot input, TypeResolver types, LibraryIndex index, boolean guards) {
    this.plan = plan;
    this.input = input;
    this.types = types;
    this.index = index;
    this.guards = guards;
    this.companion = new Companion(plan.file().type().getInternalName());
    String risk = new Rewriter(plan.file().bytes(), plan, types).riskOfOverloads();
    for (CallbackMethod method : plan.methods()) {
      link(method, null, risk, guarded);
    }
    for (CallbackMethod method : plan.inheritedBodies()) {
      link(method, risk, null, inheritedBodies);
    }
  }

  /** Gives a method its site, unless nothing is left of it. A risk rules its part out. */
  private void link(
      CallbackMethod method,
      @Nullable String guardRisk,
      @Nullable String overloadRisk,
      List<CallbackMethod> bodies) {
    List<WovenDescription.Generated> classes = new ArrayList<>();
    CallbackKinds kinds =
        guards && method.hasBody() ? addWrappers(method, guardRisk, classes) : null;
    boolean overloaded = method.overload() != null && addAdapters(method, overloadRisk, classes);
    if (classes.isEmpty()) {
      return;
    }
    CallbackMethod woven = asWoven(method, overloaded ? method.overload() : null);
    if (overloaded) {
      methods.add(woven);
      defend(woven);
    }
    if (kinds != null) {
      bodies.add(woven);
    }
    WovenDescription site =
        new WovenDescription(
            woven.describe(),
            guards,
            kinds != null && kinds.readsGenerics,
            kinds == null ? List.of() : List.copyOf(kinds.skeletons),
            classes);
    sites.put(keyOf(method), companion.add(site, kinds == null ? Set.of() : kinds.tested));
  }

  /** Returns null if the method is left unguarded, which is noted. */
  private @Nullable CallbackKinds addWrappers(
      CallbackMethod method, @Nullable String risk, List<WovenDescription.Generated> classes) {
    try {
      refuse(risk != null ? risk : whyUnguarded(method));
      CallbackKinds kinds = new CallbackKinds(method, plan.file().type(), input, types, index);
      classes.addAll(companion.addAll(kinds.wrappers));
      if (!kinds.passedOn.isEmpty()) {
        String reason = "a callback is passed on if it " + String.join("; or ", kinds.passedOn);
        omissions.add(new Omission(Kind.SOME_CALLBACKS, method.id(), reason));
      }
      return kinds;
    } catch (UnweavableException e) {
      omissions.add(new Omission(Kind.GUARD, method.id(), e.reason()));
      return null;
    }
  }

  /** Returns false if the overload is left out, which is noted. */
  private boolean addAdapters(
      CallbackMethod method, @Nullable String risk, List<WovenDescription.Generated> classes) {
    try {
      refuse(risk != null ? risk : whyNoOverload(method));
      List<DeclaredWrapper> adapters = new ArrayList<>();
      for (int slot = 0; slot < method.shape().slots().size(); slot++) {
        adapters.add(
            new DeclaredWrapperPlanner(method.describe(), slot, plan.file().type(), types)
                .adapter());
      }
      return classes.addAll(companion.addAll(adapters));
    } catch (UnweavableException e) {
      omissions.add(new Omission(Kind.OVERLOAD, method.id(), e.reason()));
      return false;
    }
  }

  private void defend(CallbackMethod method) {
    Overload overload = Objects.requireNonNull(method.overload());
    ProxyDefence defence = ProxyDefence.of(method, index, types);
    defences.put(overload.name() + overload.descriptor(), defence);
    if (defence == ProxyDefence.ALWAYS_CHECKED
        && index.advice().isAnnotated(method.method(), types)) {
      String reason =
          "it throws there, since it would skip any advice that the method's annotations ask for";
      omissions.add(new Omission(Kind.PROXIED_OVERLOAD, method.id(), reason));
    }
  }

  private static void refuse(@Nullable String reason) throws UnweavableException {
    if (reason != null) {
      throw new UnweavableException(reason);
    }
  }

  private static @Nullable String whyUnguarded(CallbackMethod method) {
    Handling handling = method.handling();
    return handling.identity() == null
            || (method.rule().guarantees().wrapsSubclasses() && !handling.inbound())
        ? null
        : "only the agent can watch its callback in place, and no wrapper will do, since "
            + handling.identity();
  }

  private @Nullable String whyNoOverload(CallbackMethod method) {
    Overload overload = Objects.requireNonNull(method.overload());
    if (method.method().isStatic()) {
      return null;
    }
    if (overload.parameters().isEmpty() && GETTER.matcher(overload.name()).matches()) {
      return "a serializer would take it for a getter, and call it; choose another name with the key 'name'";
    }
    String annotation = index.advice().adviceOn(method.method(), types);
    return annotation == null
        ? null
        : "on a proxy it would skip the advice that @" + annotation + " asks for";
  }

  /** Nothing is watched in place, so the rewriter need not prepare for that. */
  private static CallbackMethod asWoven(CallbackMethod method, @Nullable Overload overload) {
    Handling given = method.handling();
    Handling wrapping =
        new Handling(
            null,
            given.synchrony(),
            given.mayEndUnseen(),
            given.cancelQuery(),
            false,
            given.inbound(),
            Set.of());
    return new CallbackMethod(
        method.method(),
        method.rule(),
        method.pattern(),
        method.shape(),
        method.valueType(),
        method.verdict(),
        wrapping,
        overload,
        method.overloadNote());
  }

  private static String keyOf(CallbackMethod method) {
    return method.method().getName() + method.method().getDescriptor();
  }

  List<Omission> omissions() {
    return omissions;
  }

  /** The methods that are guarded. */
  List<CallbackMethod> guarded() {
    return Stream.concat(guarded.stream(), inheritedBodies.stream()).toList();
  }

  /** The plan for the members that the class gains. */
  Plan additions() {
    return new Plan(
        plan.file(), methods, inheritedBodies, List.of(), List.of(), List.of(), List.of());
  }

  /**
   * The woven class and those generated for it, by their internal names; none if nothing is woven.
   *
   * @throws RuntimeException if the class cannot be rewritten, with the reason
   */
  Map<String, byte[]> write(byte[] original, KotlinOverloads kotlin) {
    ToIntFunction<CallbackMethod> numbers =
        method -> Objects.requireNonNull(sites.get(keyOf(method)));
    Rewriter rewriter = new Rewriter(original, additions(), types).guard(guarded, numbers);
    if (!methods.isEmpty() || !inheritedBodies.isEmpty()) {
      rewriter.addVisibleOverloads(numbers);
    }
    byte[] rewritten = rewriter.write();
    if (rewritten == null) {
      return Map.of();
    }
    byte[] woven = Relinker.woven(rewritten, companion.name(), defences);
    Map<String, byte[]> classes = new TreeMap<>(companion.classes());
    classes.put(
        plan.file().type().getInternalName(),
        methods.isEmpty() ? woven : kotlin.declare(woven, additions()));
    return Collections.unmodifiableMap(classes);
  }
}
