package dev.onceback.agent.core.rewrite;

import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;

/** The methods of a {@link WrapperClass}. Those of a wrapper go around a call to its callback. */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Byte Buddy binds, and writes back, parameters.
final class WrapperAdvice {
  private WrapperAdvice() {}

  /** A terminal method. Nearly every call takes the first return, and allocates nothing more. */
  static final class Complete {
    private Complete() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean enter(
        @Bound("call") Object call,
        @Bound("mayClaim") boolean mayClaim,
        @Bound("error") Object error,
        @Bound("value") Object value,
        @Bound("index") int index,
        @Advice.This Object wrapper,
        @Advice.FieldValue(WrapperClass.CALLBACK) Object callback,
        @Advice.AllArguments Object[] arguments,
        @Advice.Local("signal") Object signal) {
      if (mayClaim && error == null && Bridge.get().claim(call, value)) {
        return false;
      }
      signal = Bridge.get().signal(call, wrapper, callback, index, arguments);
      return !Bridge.get().admit(call, signal);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, backupArguments = false)
    static void exit(
        @Bound("call") Object call,
        @Advice.Local("signal") Object signal,
        @Advice.Thrown Throwable thrown,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object returned) {
      if (signal != null || thrown != null) {
        Object earlier = Bridge.get().delivered(call, signal, returned, thrown);
        if (earlier != null) {
          returned = earlier;
        }
      }
    }
  }

  /** Any other method that returns nothing. It must not overtake a deferred completion. */
  static final class Forward {
    private Forward() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean enter(
        @Bound("call") Object call,
        @Bound("index") int index,
        @Advice.This Object wrapper,
        @Advice.FieldValue(WrapperClass.CALLBACK) Object callback,
        @Advice.AllArguments Object[] arguments) {
      return !Bridge.get().mayForward(call)
          && !Bridge.get()
              .admit(call, Bridge.get().signal(call, wrapper, callback, index, arguments));
    }
  }

  /** {@code equals} and {@code compareTo}, which see through a wrapper on the other side too. */
  static final class Compare {
    private Compare() {}

    @Advice.OnMethodEnter
    static void enter(@Bound("value") Object other) {
      other = Bridge.get().unwrap(other);
    }
  }

  /** An adapter's method whose arguments are the error and the value as they stand. */
  static final class Resolve {
    private Resolve() {}

    @Advice.OnMethodEnter
    static void enter(
        @Bound("call") Object call, @Bound("error") Object error, @Bound("value") Object value) {
      Bridge.get().resolve(call, (Throwable) error, value);
    }
  }

  /** Any other method of an adapter that matters to the outcome. */
  static final class Settle {
    private Settle() {}

    @Advice.OnMethodEnter
    static void enter(
        @Bound("call") Object call,
        @Bound("channel") int channel,
        @Advice.This Object adapter,
        @Advice.AllArguments Object[] arguments) {
      Bridge.get().settle(call, adapter, channel, arguments);
    }
  }
}
