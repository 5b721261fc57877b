package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.Generics;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.outcome.OutcomeReader;
import java.util.List;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/**
 * One method of a {@link WrapperClass}.
 *
 * @param via the supertype through which to call the callback
 * @param channel the method's index among the shape's channels, or -1
 * @param error the position of a parameter that is declared as the exception, or -1
 * @param value a parameter's position, or -1
 */
public record WrapperMethod(
    MethodDescription.InDefinedShape method,
    TypeDescription via,
    Action action,
    int channel,
    int error,
    int value) {

  /** What the method does. */
  public enum Action {
    /** Calls the callback. */
    DELEGATE,
    /** Calls the callback, behind a deferred completion if there is one. */
    PROGRESS,
    /**
     * Completes, by one compare-and-set if {@code error} is null. Keeps a closeable {@code value}.
     */
    CLAIM,
    /** Completes by way of a signal, since there is more to keep. */
    COMPLETE,
    /** Calls a lambda that is watched in place, if its call allows. */
    OBSERVE,
    /** Nothing. */
    IGNORE,
    /** Gives the future the arguments at {@code error} and {@code value}. */
    RESOLVE,
    /** Has the future's call work out what the arguments mean. */
    SETTLE
  }

  public WrapperMethod(
      MethodDescription.InDefinedShape method, TypeDescription via, Action action, int channel) {
    this(method, via, action, channel, -1, -1);
  }

  /** A wrapper's method. The reader is that of its channel, if it is one. */
  public static WrapperMethod wrapping(
      MethodDescription.InDefinedShape method,
      TypeDescription via,
      int channel,
      @Nullable OutcomeReader reader) {
    boolean returnsValue = !method.getDescriptor().endsWith(")V");
    if (reader == null || !reader.role().isTerminal()) {
      return new WrapperMethod(
          method, via, returnsValue ? Action.DELEGATE : Action.PROGRESS, channel);
    }
    List<Integer> closeable = reader.channel().closeable();
    if (returnsValue
        || !reader.role().bringsValues()
        || closeable.size() > 1
        || (closeable.size() == 1 && reader.wrapsResources())) {
      return new WrapperMethod(method, via, Action.COMPLETE, channel);
    }
    return new WrapperMethod(
        method,
        via,
        Action.CLAIM,
        channel,
        reader.exceptionPosition(),
        closeable.isEmpty() ? -1 : closeable.get(0));
  }

  /** An adapter's method; null if the one that it inherits will do. */
  public static @Nullable WrapperMethod adapting(
      MethodDescription.InDefinedShape method,
      TypeDescription via,
      int channel,
      @Nullable OutcomeReader reader) {
    if (reader == null) {
      return method.isAbstract() ? new WrapperMethod(method, via, Action.IGNORE, -1) : null;
    }
    if (!reader.isDirect()) {
      return new WrapperMethod(method, via, Action.SETTLE, channel);
    }
    List<Operand> values = reader.channel().values();
    return new WrapperMethod(
        method,
        via,
        Action.RESOLVE,
        channel,
        reader.exceptionPosition(),
        values.isEmpty() ? -1 : values.get(0).position());
  }

  /**
   * The channel that a method is: exactly, or else as the other half of a bridge, which has the
   * same name and differs only in reference types, one side having erased what the other spells
   * out.
   */
  public static int channelOf(MethodDescription method, Shape shape, int slot) {
    List<Channel> channels = shape.channels();
    int bridged = -1;
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      if (channel.slot() == slot
          && channel.name().equals(method.getName())
          && channel.parameters().size() == method.getParameters().size()) {
        if (channel.descriptor().equals(method.getDescriptor())) {
          return i;
        }
        bridged = isBridgeOf(method, channel) ? i : bridged;
      }
    }
    return bridged;
  }

  private static boolean isBridgeOf(MethodDescription method, Channel channel) {
    Type[] erased = Type.getArgumentTypes(channel.descriptor());
    for (int i = 0; i < erased.length; i++) {
      TypeDescription.Generic parameter = method.getParameters().get(i).getType();
      String own = parameter.asErasure().getDescriptor();
      boolean fits =
          own.equals(erased[i].getDescriptor()) || own.equals(channel.parameters().get(i));
      if (!fits
          && (parameter.isPrimitive()
              || !(method.isBridge() || Generics.checked(parameter).getSort().isTypeVariable()))) {
        return false;
      }
    }
    return true;
  }

  public boolean isCompletion() {
    return action == Action.CLAIM || action == Action.COMPLETE;
  }
}
