package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.TypeResolver;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;

/** What watches a callback that the library is given as it is. */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Byte Buddy binds, and writes back, parameters.
public final class InPlaceAdvice {
  private InPlaceAdvice() {}

  /** By which the agent knows one of a callback's methods. */
  public static String keyOf(MethodDescription method) {
    return method.getDeclaringType().asErasure().getName()
        + '#'
        + method.getName()
        + method.getDescriptor();
  }

  /**
   * Rewrites a callback's own class, so that its methods report to the agent.
   *
   * @param keys those of the methods, which this class must declare
   */
  public static byte[] watch(byte[] classFile, Collection<String> keys) {
    Map<String, Advice> advice = new HashMap<>();
    for (String key : keys) {
      advice.put(
          key.substring(key.indexOf('#') + 1),
          new Bindings().constant("key", key).self("callback", null).to(Complete.class));
    }
    TypeResolver namesOnly = new TypeResolver(name -> null);
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new AdviceInliner(writer, namesOnly.read(classFile).type(), namesOnly, advice), 0);
    return writer.toByteArray();
  }

  /** A watched method: of the callback's class or, for a lambda, of its interceptor. */
  static final class Complete {
    private Complete() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    @SuppressWarnings({"ReferenceEquality", "BoxedPrimitiveEquality"})
    static boolean enter(
        @Bound("callback") Object callback,
        @Bound("key") String key,
        @Advice.AllArguments Object[] arguments,
        @Advice.Local("ticket") Object ticket) {
      ticket = Bridge.get().claimWatched(callback, key);
      if (ticket != Boolean.FALSE) {
        return false;
      }
      ticket = Bridge.get().observe(callback, key, arguments);
      return ticket != null && !Bridge.get().admitWatched(ticket);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Local("ticket") Object ticket,
        @Advice.Thrown Throwable thrown,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object returned) {
      if (ticket != null) {
        Object earlier = Bridge.get().deliveredWatched(ticket, returned, thrown);
        if (earlier != null) {
          returned = earlier;
        }
      }
    }
  }

  /** A library's method that takes a callback back. */
  static final class Withdraw {
    private Withdraw() {}

    @Advice.OnMethodEnter
    static void enter(@Bound("callback") Object callback) {
      Bridge.get().withdraw(callback);
    }
  }
}
