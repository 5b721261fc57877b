package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Shape;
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

/**
 * Finds which of a method's parameters could be its callback, by one rule, and reads their shapes.
 */
final class CallbackFinder {
  private final MethodDescription.InDefinedShape method;
  private final List<Generic> parameters;
  private final Rule rule;
  private final Rule.Description description;
  private final TypeResolver types;

  private final boolean chosen;
  private final EvidenceReader code;

  /** A method that is {@code chosen} was named or described by its rule, or is a preset's. */
  CallbackFinder(
      MethodDescription.InDefinedShape method, Rule rule, boolean chosen, EvidenceReader code) {
    this.method = method;
    this.parameters = code.parametersOf(method);
    this.rule = rule;
    this.description = rule.description();
    this.chosen = chosen;
    this.code = code;
    this.types = code.types();
  }

  /** The last comes first. The two halves of a pair are one candidate. */
  List<Candidate> candidates() {
    List<Candidate> found = new ArrayList<>();
    for (int position = parameters.size() - 1; position >= 0; position--) {
      Candidate candidate = endingAt(position);
      if (candidate != null) {
        found.add(candidate);
        position = candidate.position();
      }
    }
    return found;
  }

  /**
   * Why a parameter that looks like a callback is no candidate; null if there is no such parameter.
   */
  @Nullable String whyNone() {
    for (int position = parameters.size() - 1; position >= 0; position--) {
      Generic type = CallbackType.classOf(parameters.get(position));
      String reason =
          type == null || !isWanted(type) ? null : CallbackType.whyNone(type, description, types);
      if (reason != null) {
        return reason;
      }
    }
    return null;
  }

  /** The same candidate, with any Object that follows it and that it is given back as a context. */
  Candidate withContext(Candidate candidate) {
    int next = candidate.position() + 1;
    boolean comesBack =
        candidate.callbacks().size() == 1
            && next < parameters.size()
            && parameters.get(next).represents(Object.class);
    for (Part<ResolvedMethod> part : candidate.callback().parts()) {
      comesBack &=
          part.role() == Role.CANCELLED
              || ChannelReader.lastOfType(
                      Generics.parametersOf(part.method().declared), Generics.OBJECT)
                  >= 0;
    }
    return comesBack
        ? build(candidate.position(), candidate.callbacks(), candidate.callback().parts(), next)
        : candidate;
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
            List.of(new Part<>(success, Role.SUCCESS), new Part<>(failure, Role.FAILURE)),
            -1);
      }
    }
    // A function that returns something and hears of no failure computes; it does not complete.
    ResolvedMethod sole = last.soleMethod();
    boolean computes =
        sole != null
            && !sole.isVoid()
            && sole.errorPosition() < 0
            && !description.describesCallback();
    return computes ? null : build(position, List.of(last), last.parts(), -1);
  }

  private @Nullable CallbackType callbackAt(int position) {
    Generic declared = position < 0 ? null : parameters.get(position);
    // A preset has been read against its library, and takes only what is plain to see.
    Generic type =
        declared == null || (rule.preset() != null && !Generics.isClass(declared))
            ? null
            : CallbackType.classOf(declared);
    CallbackType callback =
        type == null || !isWanted(type) ? null : types.callbackOf(type, description);
    if (callback != null && declared != null && declared.getSort().isTypeVariable()) {
      callback = callback.asBoundOfVariable();
    }
    return callback != null && callback.erasure().isVisibleTo(method.getDeclaringType())
        ? callback
        : null;
  }

  private boolean isWanted(Generic type) {
    return rule.selection().callbacks().isEmpty() || matchesAny(rule.selection().callbacks(), type);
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
      int firstPosition,
      List<CallbackType> callbacks,
      List<Part<ResolvedMethod>> terminal,
      int context) {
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
    if (context >= 0 && !contexts.contains(context)) {
      contexts.add(context);
    }
    ChannelReader reader = new ChannelReader(method, rule, chosen, code, parts, contexts);
    List<Channel> channels = new ArrayList<>();
    for (Part<ResolvedMethod> part : parts) {
      int slot = slots.size() == 2 && part.role() == Role.FAILURE ? 1 : 0;
      channels.add(reader.read(part, slot, firstPosition + slot));
    }
    Shape shape =
        new Shape(form(channels, slots), slots, channels, contexts, reader.selection(), obstacle);
    return new Candidate(method, rule, shape, reader.valueType(), callbacks, code);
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
        !Part.areOneMethod(parts)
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
    FailureSigns signs = either.signs();
    boolean flagBesideError = signs.error() != null && signs.ok().equals(List.of("false"));
    if (signs.status() != null && !flagBesideError) {
      return Shape.Form.STATUS;
    }
    return signs.error() != null && signs.error().isWhole()
        ? Shape.Form.ERROR_AND_VALUES
        : Shape.Form.OUTCOME;
  }
}
