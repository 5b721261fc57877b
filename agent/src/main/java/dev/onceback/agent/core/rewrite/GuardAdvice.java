package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.internal.description.Shape;
import java.util.List;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;

/**
 * What a guarded method does on entry and on exit. It is inlined and adds no member, so a class
 * that is already loaded can be rewritten too.
 */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Byte Buddy binds, and writes back, parameters.
final class GuardAdvice {
  private GuardAdvice() {}

  static Advice of(CallbackMethod method, int site) {
    List<Shape.Slot> slots = method.shape().slots();
    return new Bindings()
        .constant("site", site)
        .constant("lastSlot", slots.size() - 1)
        .constant("hasHandle", method.handling().cancelQuery() != null)
        .constant("resultType", method.method().getReturnType().asErasure())
        .argument("first", slots.get(0).position())
        .argument("last", slots.get(slots.size() - 1).position())
        .to(
            method.describe().needsArguments() ? EnterWithArguments.class : Enter.class,
            exitOf(method));
  }

  private static Class<?> exitOf(CallbackMethod method) {
    if (method.rule().guarantees().throwsToCallback() && !method.handling().inbound()) {
      return LeaveOrRecover.class;
    }
    if (method.handling().cancelQuery() != null) {
      return LeaveWithHandle.class;
    }
    boolean flag = method.isOnTrial() && method.method().getDescriptor().endsWith(")Z");
    return flag ? LeaveWithFlag.class : Leave.class;
  }

  static final class Enter {
    private Enter() {}

    @Advice.OnMethodEnter
    static Object enter(@Bound("site") int site, @Bound("first") Object callback) {
      Object call = Bridge.get().open(Bridge.get().site(site), callback);
      callback = Bridge.get().callbackFor(call, 0, callback);
      return call;
    }
  }

  static final class EnterWithArguments {
    private EnterWithArguments() {}

    @Advice.OnMethodEnter
    static Object enter(
        @Bound("site") int site,
        @Advice.This(optional = true) Object receiver,
        @Advice.AllArguments Object[] arguments,
        @Bound("first") Object first,
        @Bound("last") Object last,
        @Bound("lastSlot") int lastSlot) {
      Object call = Bridge.get().open(Bridge.get().site(site), receiver, arguments);
      first = Bridge.get().callbackFor(call, 0, first);
      if (lastSlot > 0) {
        last = Bridge.get().callbackFor(call, lastSlot, last);
      }
      return call;
    }
  }

  static final class Leave {
    private Leave() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter Object call, @Advice.Thrown Throwable thrown) {
      Bridge.get().exit(call, thrown);
    }
  }

  static final class LeaveWithFlag {
    private LeaveWithFlag() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Object call, @Advice.Thrown Throwable thrown, @Advice.Return boolean flag) {
      if (thrown == null) {
        Bridge.get().returning(call, flag);
      }
      Bridge.get().exit(call, thrown);
    }
  }

  static final class LeaveWithHandle {
    private LeaveWithHandle() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Object call, @Advice.Thrown Throwable thrown, @Advice.Return Object handle) {
      Bridge.get().returningHandle(call, handle);
      Bridge.get().exit(call, thrown);
    }
  }

  static final class LeaveOrRecover {
    private LeaveOrRecover() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Object call,
        @Advice.Thrown(readOnly = false) Throwable thrown,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object result,
        @Bound("hasHandle") boolean hasHandle,
        @Bound("resultType") Class<?> resultType) {
      if (hasHandle) {
        Bridge.get().returningHandle(call, result);
      }
      if (!Bridge.get().exit(call, thrown)) {
        result = Bridge.get().fallback(call, thrown, resultType);
        thrown = null;
      }
    }
  }
}
