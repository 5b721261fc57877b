package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a user's keys have had an effect on the methods of one class. A key that says how a
 * call fails, and is not heeded, would give a future that lies.
 */
final class RuleFit {
  private static final List<String> NUMBERS =
      Vocabulary.words("byte short int long float double Byte Short Integer Long Float Double");

  private final TypeResolver types;
  private final List<String> refusals = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** By method, why it must get no overload. */
  private final Map<String, String> obstacles = new HashMap<>();

  /**
   * A key that does not fit a method.
   *
   * @param decisive whether it was to decide the future's outcome or value
   */
  private record Misfit(String key, String reason, boolean decisive) {}

  RuleFit(List<CallbackMethod> taken, TypeResolver types) {
    this.types = types;
    for (CallbackMethod method : taken) {
      for (Misfit misfit : method.rule().preset() == null ? misfitsOf(method) : List.<Misfit>of()) {
        note(method, misfit, taken);
      }
    }
  }

  /** A sentence for each key that fits none of the methods that its rule names. */
  List<String> refusals() {
    return refusals;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Why a method must get no overload; null if it may have one. */
  @Nullable String obstacleTo(CallbackMethod method) {
    return obstacles.get(method.id());
  }

  @SuppressWarnings("ReferenceEquality")
  private void note(CallbackMethod method, Misfit misfit, List<CallbackMethod> taken) {
    boolean named = method.pattern().method() != null;
    boolean fitsAnother = false;
    for (CallbackMethod other : taken) {
      fitsAnother |= other.rule() == method.rule() && !hasMisfit(other, misfit.key);
    }
    String sentence =
        "The key '" + misfit.key + "' does not fit " + method.id() + ": " + misfit.reason + ".";
    boolean refused = misfit.decisive && named && !fitsAnother;
    if (refused) {
      refusals.add(sentence);
    }
    if (refused
        || (misfit.decisive && (misfit.key.equals("ok") || !method.shape().hearsOfFailure()))) {
      obstacles.put(method.id(), "the rule's '" + misfit.key + "' does not fit: " + misfit.reason);
      warnings.add(sentence + " It gets no overload.");
    } else if (!fitsAnother && (named || misfit.decisive)) {
      warnings.add(sentence);
    }
  }

  private boolean hasMisfit(CallbackMethod method, String key) {
    for (Misfit misfit : misfitsOf(method)) {
      if (misfit.key.equals(key)) {
        return true;
      }
    }
    return false;
  }

  private List<Misfit> misfitsOf(CallbackMethod method) {
    Rule.Description rule = method.rule().description();
    Shape shape = method.shape();
    List<Operand> heeded = new ArrayList<>();
    List<Operand> values = new ArrayList<>();
    boolean takesCode = false;
    List<Misfit> misfits = new ArrayList<>();
    for (Channel channel : shape.channels()) {
      FailureSigns signs = channel.signs();
      heeded.addAll(signs.operands());
      if (signs.required() != null) {
        heeded.add(signs.required());
      }
      for (Operand value : channel.values()) {
        if (mayHave(argumentAt(value, channel), value.getters())) {
          values.add(value);
        }
      }
      Operand status = signs.status();
      if (status != null && status.equals(rule.status())) {
        takesCode |= status.isWhole() && channel.role().mayFail();
        checkCodes(argumentAt(status, channel).follow(status.getters()), channel, misfits);
      }
    }
    checkOperand("error", rule.error(), heeded, shape, misfits);
    checkOperand("status", rule.status(), heeded, shape, misfits);
    checkOperand("required", rule.required(), heeded, shape, misfits);
    if (!rule.results().isEmpty() && values.isEmpty()) {
      checkOperand("result", rule.results().get(0), values, shape, misfits);
    }
    if (rule.item() != null && !bringerOf(shape).name().equals(rule.item())) {
      misfits.add(new Misfit("item", "its callback has no method " + rule.item(), true));
    }
    if (!rule.cancelled().isEmpty() && !shape.has(Role.CANCELLED)) {
      misfits.add(
          new Misfit("cancelled", "its callback has no method " + rule.cancelled().get(0), false));
    }
    if (rule.conventions().failCode() != null && !takesCode) {
      misfits.add(
          new Misfit(
              "failcode",
              "only a status that is an argument itself can be given one; use 'failvalue'",
              false));
    }
    Channel success = shape.channels().get(0);
    if (rule.conventions().partial() != null
        && (success.signs().status() == null
            || success.values().isEmpty()
            || shape.has(Role.ITEM))) {
      misfits.add(new Misfit("partial", "its status does not come together with its value", false));
    }
    Member factory = rule.conventions().exception();
    if (factory != null && types.find(factory) == null) {
      misfits.add(
          new Misfit("exception", "there is no class " + factory.type().replace('/', '.'), false));
    }
    if (!rule.contexts().isEmpty() && shape.contexts().isEmpty()) {
      misfits.add(new Misfit("context", "it has no parameter of that type", false));
    }
    return misfits;
  }

  /** An argument's actual class may have a getter that its interface lacks. */
  private boolean mayHave(DeclaredType argument, List<String> getters) {
    DeclaredType reached = argument;
    for (String getter : getters) {
      Generic result = reached.resultOf(getter);
      if (result == null) {
        return reached.isUnknown() || (getters.size() == 1 && reached.type().isAbstract());
      }
      reached = DeclaredType.of(result, types);
    }
    return true;
  }

  /** The method that brings the value. */
  private static Channel bringerOf(Shape shape) {
    for (Channel channel : shape.channels()) {
      if (channel.role() == Role.ITEM) {
        return channel;
      }
    }
    return shape.channels().get(0);
  }

  private DeclaredType argumentAt(Operand operand, Channel channel) {
    Type type = Type.getType(channel.parameters().get(operand.position()));
    String name =
        type.getSort() == Type.ARRAY ? type.getDescriptor().replace('/', '.') : type.getClassName();
    return DeclaredType.of(types.describe(name).resolve().asGenericType(), types);
  }

  private static void checkOperand(
      String key,
      @Nullable Operand operand,
      List<Operand> heeded,
      Shape shape,
      List<Misfit> misfits) {
    if (operand == null || heeded.contains(operand)) {
      return;
    }
    Channel channel = bringerOf(shape);
    String reason =
        operand.position() >= channel.parameters().size()
            ? channel.name() + " has no argument at " + operand.position() + ", counting from 0"
            : "the argument at "
                + operand.position()
                + " of "
                + channel.name()
                + " has no "
                + String.join(".", operand.getters());
    misfits.add(new Misfit(key, reason, true));
  }

  /** A status whose codes could never match would fail every call. */
  private static void checkCodes(
      @Nullable DeclaredType status, Channel channel, List<Misfit> misfits) {
    if (status == null || channel.role() == Role.FAILURE) {
      return;
    }
    boolean flag = List.of("boolean", "java.lang.Boolean").contains(status.name());
    boolean number = NUMBERS.contains(status.name().replace("java.lang.", ""));
    boolean matchable = false;
    for (String code : channel.signs().ok()) {
      boolean numeric = code.matches("-?\\d+(\\.\\d+)?") || code.equals(FailureSigns.NOT_NEGATIVE);
      matchable |=
          flag
              ? code.equals("true") || code.equals("false")
              : number
                  ? numeric
                  : status.constants().isEmpty() || status.constants().contains(code);
    }
    if (!matchable) {
      String choices =
          flag
              ? "true or false"
              : number ? "a number" : "one of " + String.join(", ", status.constants());
      misfits.add(
          new Misfit(
              "ok",
              "the status is "
                  + choices
                  + ", and never "
                  + String.join(" or ", channel.signs().ok()),
              true));
    }
  }
}
