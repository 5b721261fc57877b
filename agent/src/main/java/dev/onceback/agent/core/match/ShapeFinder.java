package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Operand;
import dev.onceback.agent.core.config.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Shape} of one method's callback, by one rule. */
final class ShapeFinder {
  private final ClassFile owner;
  private final MethodInfo method;
  private final Rule rule;
  private final Rule.Description description;
  private final TypePool pool;

  /** A shape, and the callback types that it was read from. */
  record Candidate(Shape shape, List<CallbackType> callbacks) {}

  ShapeFinder(ClassFile owner, MethodInfo method, Rule rule, TypePool pool) {
    this.owner = owner;
    this.method = method;
    this.rule = rule;
    this.description = rule.description();
    this.pool = pool;
  }

  /** The last parameter as a callback. */
  @Nullable Candidate trailing() {
    return endingAt(method.parameters().size() - 1);
  }

  /** The parameter that is most clearly a completion, and among equals the last. */
  @Nullable Candidate anywhere() {
    Candidate best = null;
    for (int position = method.parameters().size() - 1; position >= 0; position--) {
      Candidate candidate = endingAt(position);
      if (candidate != null && (best == null || rank(candidate) < rank(best))) {
        best = candidate;
      }
    }
    return best;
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
    if (failure != null
        && failure.parameters().size() == 1
        && CallbackType.errorPosition(failure, pool) == 0) {
      CallbackType first = callbackAt(position - 1);
      ResolvedMethod success = first == null ? null : first.soleMethod();
      if (first != null
          && success != null
          && success.isVoid()
          && CallbackType.errorPosition(success, pool) < 0) {
        return build(position - 1, List.of(first, last));
      }
    }
    Candidate single = build(position, List.of(last));
    // A function that returns something and hears of no failure computes; it does not complete.
    boolean computes =
        single.shape().form() == Shape.Form.RETURNS_VALUE && !single.shape().hearsOfFailure();
    return computes && !description.namesMethods() ? null : single;
  }

  private @Nullable CallbackType callbackAt(int position) {
    if (position < 0) {
      return null;
    }
    JavaType type = method.parameters().get(position);
    List<ClassPattern> wanted = rule.selection().callbacks();
    if (!wanted.isEmpty() && !matchesAny(wanted, type)) {
      return null;
    }
    CallbackType callback = CallbackType.of(type, description, pool);
    boolean visible =
        callback != null
            && (callback.file().is(Opcodes.ACC_PUBLIC)
                || callback.file().packageName().equals(owner.packageName()));
    return visible ? callback : null;
  }

  private boolean matchesAny(List<ClassPattern> patterns, JavaType type) {
    for (ClassPattern pattern : patterns) {
      if (type instanceof JavaType.Named named && pool.matches(pattern, named.name())) {
        return true;
      }
    }
    return false;
  }

  private Candidate build(int firstPosition, List<CallbackType> callbacks) {
    List<CallbackType.Part> parts = new ArrayList<>();
    List<Shape.Slot> slots = new ArrayList<>();
    String obstacle = null;
    for (CallbackType callback : callbacks) {
      parts.addAll(
          callbacks.size() == 1
              ? callback.roles()
              : List.of(
                  new CallbackType.Part(
                      callback.roles().get(0).method(),
                      slots.isEmpty() ? Channel.Role.SUCCESS : Channel.Role.FAILURE)));
      ClassFile adapter =
          description.adapter() == null || !slots.isEmpty()
              ? callback.file()
              : pool.find(description.adapter());
      String name = callback.file().name();
      slots.add(
          new Shape.Slot(
              firstPosition + slots.size(),
              name,
              adapter == null ? name : adapter.name(),
              description.adapter() == null ? concreteSignature(callback.type()) : null));
      if (obstacle == null) {
        obstacle =
            adapter == null || !pool.supertypes(adapter).contains(name)
                ? "adapter=" + description.adapter() + " is not a subtype of the callback"
                : callback.obstacle(pool);
      }
    }
    addHandle(slots.get(0), parts);
    List<Integer> contexts = contexts(parts, slots);
    ChannelReader reader = new ChannelReader(owner, method, description, pool, parts, contexts);
    List<Channel> channels = new ArrayList<>();
    for (CallbackType.Part part : parts) {
      channels.add(
          reader.read(part, callbacks.size() == 2 && part.role() == Channel.Role.FAILURE ? 1 : 0));
    }
    return new Candidate(
        new Shape(form(channels, slots), slots, channels, contexts, reader.valueTypes(), obstacle),
        callbacks);
  }

  /** A callback type as a class could implement it; null if it is raw or mentions a variable. */
  private static @Nullable String concreteSignature(JavaType type) {
    if (!(type instanceof JavaType.Named named)
        || named.arguments().isEmpty()
        || mentionsVariable(named)) {
      return null;
    }
    List<JavaType> bounds = new ArrayList<>();
    for (JavaType argument : named.arguments()) {
      bounds.add(argument.bound());
    }
    return new JavaType.Named(named.name(), bounds, null).signature();
  }

  private static boolean mentionsVariable(JavaType type) {
    JavaType bound = type.bound();
    boolean mentions =
        bound instanceof JavaType.Variable
            || (bound instanceof JavaType.ArrayOf array && mentionsVariable(array.element()));
    if (bound instanceof JavaType.Named named) {
      mentions = named.outer() != null;
      for (JavaType argument : named.arguments()) {
        mentions |= mentionsVariable(argument);
      }
    }
    return mentions;
  }

  private void addHandle(Shape.Slot slot, List<CallbackType.Part> parts) {
    Cancel cancel = description.cancel();
    if (cancel != null && cancel.handle() == Cancel.Handle.CALLBACK) {
      for (ResolvedMethod candidate : pool.methodsOf(JavaType.Named.raw(slot.adapter()))) {
        if (candidate.name().equals(cancel.callbackMethod()) && !candidate.parameters().isEmpty()) {
          parts.add(new CallbackType.Part(candidate, Channel.Role.HANDLE));
        }
      }
    }
  }

  /**
   * A context is the last parameter of a type that the rule names, or an attachment: one whose type
   * is the method's own variable, and which comes back last, with success and failure alike.
   */
  private List<Integer> contexts(List<CallbackType.Part> parts, List<Shape.Slot> slots) {
    List<Integer> contexts = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int position = method.parameters().size() - 1; position >= 0; position--) {
      JavaType type = method.parameters().get(position);
      boolean callback =
          position >= slots.get(0).position() && position < slots.get(0).position() + slots.size();
      if (!callback
          && (matchesAny(description.contexts(), type) || isAttachment(type, parts))
          && seen.add(type.signature())) {
        contexts.add(0, position);
      }
    }
    return contexts;
  }

  private boolean isAttachment(JavaType type, List<CallbackType.Part> parts) {
    boolean attachment =
        parts.size() > 1
            && type instanceof JavaType.Variable variable
            && method.signature().formals().contains(variable.name() + ":");
    for (CallbackType.Part part : parts) {
      boolean decisive = part.role() == Channel.Role.SUCCESS || part.role() == Channel.Role.FAILURE;
      List<JavaType> parameters = part.method().parameters();
      attachment &=
          !decisive
              || (parameters.size() > 1
                  && ChannelReader.lastOfType(parameters, type) == parameters.size() - 1);
    }
    return attachment;
  }

  private static Shape.Form form(List<Channel> channels, List<Shape.Slot> slots) {
    Set<Channel.Role> roles = new HashSet<>();
    Channel either = null;
    for (Channel channel : channels) {
      if (channel.role().isTerminal() && channel.returnsValue()) {
        return Shape.Form.RETURNS_VALUE;
      }
      roles.add(channel.role());
      either = channel.role() == Channel.Role.EITHER ? channel : either;
    }
    if (slots.size() == 2) {
      return Shape.Form.TWO_PARAMETERS;
    }
    if (roles.contains(Channel.Role.ITEM)) {
      return Shape.Form.VALUE_THEN_COMPLETION;
    }
    if (either == null) {
      return roles.contains(Channel.Role.FAILURE) ? Shape.Form.SPLIT : Shape.Form.VALUE_ONLY;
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
