package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Member;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.signature.SignatureWriter;
import org.jspecify.annotations.Nullable;

/** Finds which of a method's parameters is its callback, by one rule. */
final class CallbackFinder {
  private final MethodDescription.InDefinedShape method;
  private final List<Generic> parameters;
  private final Rule rule;
  private final Rule.Description description;
  private final TypeResolver types;

  /** A shape, the type of its first value, and the callback types that it was read from. */
  record Candidate(Shape shape, Generic valueType, List<CallbackType> callbacks) {}

  CallbackFinder(MethodDescription.InDefinedShape method, Rule rule, TypeResolver types) {
    this.method = method;
    this.parameters = Generics.parametersOf(method);
    this.rule = rule;
    this.description = rule.description();
    this.types = types;
  }

  /** The last parameter as a callback. */
  @Nullable Candidate trailing() {
    return endingAt(parameters.size() - 1);
  }

  /** The parameter that is most clearly a completion, and among equals the last. */
  @Nullable Candidate anywhere() {
    Candidate best = null;
    for (int position = parameters.size() - 1; position >= 0; position--) {
      Candidate candidate = endingAt(position);
      if (candidate != null && (best == null || rank(candidate) < rank(best))) {
        best = candidate;
      }
    }
    return best;
  }

  /** A parameter that {@link Inference} has chosen, and whose type may be a variable. */
  @Nullable Candidate inferredAt(int position) {
    Generic type = CallbackType.classOf(parameters.get(position));
    CallbackType callback = type == null ? null : callbackOf(type);
    return callback == null ? null : build(position, List.of(callback), callback.parts());
  }

  private static int rank(Candidate candidate) {
    Shape shape = candidate.shape();
    return shape.form().isTelling() ? 0 : shape.hearsOfFailure() ? 1 : 2;
  }

  private @Nullable Candidate endingAt(int position) {
    CallbackType last = callbackAt(position);
    if (last == null) {
      return null;
    }
    ResolvedMethod failure = last.soleMethod();
    if (failure != null && failure.arity() == 1 && failure.errorPosition() == 0) {
      CallbackType first = callbackAt(position - 1);
      ResolvedMethod success = first == null ? null : first.soleMethod();
      if (first != null && success != null && success.isVoid() && success.errorPosition() < 0) {
        return build(
            position - 1,
            List.of(first, last),
            List.of(new Part<>(success, Role.SUCCESS), new Part<>(failure, Role.FAILURE)));
      }
    }
    Candidate single = build(position, List.of(last), last.parts());
    // A function that returns something and hears of no failure computes; it does not complete.
    boolean computes =
        single.shape().form() == Shape.Form.RETURNS_VALUE && !single.shape().hearsOfFailure();
    return computes && !description.namesMethods() ? null : single;
  }

  private @Nullable CallbackType callbackAt(int position) {
    return position < 0 ? null : callbackOf(parameters.get(position));
  }

  private @Nullable CallbackType callbackOf(Generic type) {
    List<ClassPattern> wanted = rule.selection().callbacks();
    if (!wanted.isEmpty() && !matchesAny(wanted, type)) {
      return null;
    }
    CallbackType callback = CallbackType.of(type, description, types);
    return callback != null && callback.erasure().isVisibleTo(method.getDeclaringType())
        ? callback
        : null;
  }

  private boolean matchesAny(List<ClassPattern> patterns, Generic type) {
    for (ClassPattern pattern : patterns) {
      if (Generics.isClass(type) && types.matches(pattern, type.asErasure())) {
        return true;
      }
    }
    return false;
  }

  private Candidate build(
      int firstPosition, List<CallbackType> callbacks, List<Part<ResolvedMethod>> terminal) {
    List<Part<ResolvedMethod>> parts = new ArrayList<>(terminal);
    List<Shape.Slot> slots = new ArrayList<>();
    String obstacle =
        parameters.get(firstPosition).getSort().isTypeVariable()
            ? "the callback's type is a variable"
            : null;
    for (CallbackType callback : callbacks) {
      Member named = slots.isEmpty() ? description.adapter() : null;
      TypeDescription adapter = named == null ? callback.erasure() : types.find(named);
      String name = callback.erasure().getName();
      if (obstacle == null) {
        obstacle =
            adapter == null || !types.supertypes(adapter).contains(name)
                ? "adapter=" + named + " is not a subtype of the callback"
                : callback.obstacle(types);
      }
      if (slots.isEmpty()) {
        addHandle(adapter == null ? callback.erasure() : adapter, parts);
      }
      slots.add(
          new Shape.Slot(
              firstPosition + slots.size(),
              name,
              adapter == null ? name : adapter.getName(),
              description.adapter() == null ? concreteSignature(callback.type()) : null));
    }
    List<Integer> contexts = contexts(parts, firstPosition, slots.size());
    ChannelReader reader = new ChannelReader(method, rule, types, parts, contexts);
    List<Channel> channels = new ArrayList<>();
    for (Part<ResolvedMethod> part : parts) {
      channels.add(reader.read(part, slots.size() == 2 && part.role() == Role.FAILURE ? 1 : 0));
    }
    Shape shape = new Shape(form(channels, slots), slots, channels, contexts, obstacle);
    return new Candidate(shape, reader.valueType(), callbacks);
  }

  /** A callback type as a class could implement it; null if it is raw or mentions a variable. */
  private static @Nullable String concreteSignature(Generic type) {
    Map<String, Generic> variables = new HashMap<>();
    Generics.collectVariables(type, variables);
    List<Generic> bounds = new ArrayList<>();
    for (Generic argument : Generics.argumentsOf(type)) {
      bounds.add(Generics.bound(argument));
    }
    if (bounds.isEmpty() || !variables.isEmpty()) {
      return null;
    }
    return Generics.parameterized(type.asErasure(), bounds)
        .accept(new Generic.Visitor.ForSignatureVisitor(new SignatureWriter()))
        .toString();
  }

  private void addHandle(TypeDescription adapter, List<Part<ResolvedMethod>> parts) {
    Cancel cancel = description.cancel();
    if (cancel != null && cancel.handle() == Cancel.Handle.CALLBACK) {
      for (ResolvedMethod candidate : types.methodsOf(adapter.asGenericType())) {
        if (candidate.name().equals(cancel.callbackMethod()) && candidate.arity() > 0) {
          parts.add(new Part<>(candidate, Role.HANDLE));
        }
      }
    }
  }

  /**
   * A context is the last parameter of a type that the rule names, or an attachment: one whose type
   * is the method's own variable, and which comes back last, with success and failure alike.
   */
  private List<Integer> contexts(List<Part<ResolvedMethod>> parts, int firstSlot, int slots) {
    List<Integer> contexts = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int position = parameters.size() - 1; position >= 0; position--) {
      Generic type = parameters.get(position);
      if ((position < firstSlot || position >= firstSlot + slots)
          && (matchesAny(description.contexts(), type) || isAttachment(type, parts))
          && seen.add(type.getTypeName())) {
        contexts.add(0, position);
      }
    }
    return contexts;
  }

  private boolean isAttachment(Generic type, List<Part<ResolvedMethod>> parts) {
    boolean attachment =
        parts.size() > 1
            && type.getSort().isTypeVariable()
            && method.equals(type.getTypeVariableSource());
    for (Part<ResolvedMethod> part : parts) {
      boolean decisive = part.role() == Role.SUCCESS || part.role() == Role.FAILURE;
      int last = part.method().arity() - 1;
      attachment &=
          !decisive
              || (last > 0 && ChannelReader.lastOfType(part.method().parameters, type) == last);
    }
    return attachment;
  }

  private static Shape.Form form(List<Channel> channels, List<Shape.Slot> slots) {
    Set<Role> roles = new HashSet<>();
    Channel either = null;
    for (Channel channel : channels) {
      if (channel.role().isTerminal() && channel.returnsValue()) {
        return Shape.Form.RETURNS_VALUE;
      }
      roles.add(channel.role());
      either = channel.role() == Role.EITHER ? channel : either;
    }
    if (slots.size() == 2) {
      return Shape.Form.TWO_PARAMETERS;
    }
    if (roles.contains(Role.ITEM)) {
      return Shape.Form.VALUE_THEN_COMPLETION;
    }
    if (either == null) {
      return roles.contains(Role.FAILURE) ? Shape.Form.SPLIT : Shape.Form.VALUE_ONLY;
    }
    if (either.status() != null) {
      return Shape.Form.STATUS;
    }
    Operand error = either.error();
    return error != null && error.getter() != null
        ? Shape.Form.OUTCOME
        : Shape.Form.ERROR_AND_VALUES;
  }
}
