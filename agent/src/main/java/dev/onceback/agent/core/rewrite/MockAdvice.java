package dev.onceback.agent.core.rewrite;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.mockito.MockingDetails;
import org.mockito.Mockito;
import org.mockito.invocation.Invocation;
import org.mockito.invocation.InvocationFactory.RealMethodBehavior;
import org.mockito.listeners.StubbingLookupEvent;
import org.mockito.stubbing.Stubbing;

/**
 * Code that is inlined into Mockito and its mocks. It calls only Mockito's public API, and keeps
 * that out of its signatures, since the agent itself has no Mockito.
 */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Byte Buddy binds, and writes back, parameters.
final class MockAdvice {
  private MockAdvice() {}

  /** The body of an override that hands an overload to Mockito, as its own overrides do. */
  static final class Intercept {
    private Intercept() {}

    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object mock,
        @Bound("supertype") Class<?> supertype,
        @Bound("name") String name,
        @Bound("descriptor") String descriptor,
        @Advice.AllArguments Object[] arguments,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object result)
        throws Throwable {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodType type =
          MethodType.fromMethodDescriptorString(descriptor, lookup.lookupClass().getClassLoader());
      MethodHandle inherited =
          lookup.findSpecial(supertype, name, type, lookup.lookupClass()).asFixedArity();
      MethodHandle body = MethodHandles.insertArguments(inherited.bindTo(mock), 0, arguments);
      RealMethodBehavior<?> real =
          (RealMethodBehavior<?>) Bridge.get().realMethod(RealMethodBehavior.class, body);
      MockingDetails details = Mockito.mockingDetails(mock);
      if (details.isMock()) {
        Invocation invocation =
            Mockito.framework()
                .getInvocationFactory()
                .createInvocation(
                    mock,
                    details.getMockCreationSettings(),
                    supertype.getMethod(name, type.parameterArray()),
                    real,
                    arguments);
        result = details.getMockHandler().handle(invocation);
      } else { // Its constructor is still running.
        result = real.call();
      }
    }
  }

  /**
   * Lets an unstubbed overload run if its callback method is stubbed. In a default answer, it takes
   * the answer's place. In the check of strict stubs, it keeps that from seeing a mismatch.
   *
   * <p>Running every unstubbed overload would make {@code when(mock.get(key))} count as a call.
   */
  static final class Forward {
    private Forward() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean enter(@Advice.Argument(0) Object subject) {
      Object call = subject;
      if (!(subject instanceof Invocation) && subject instanceof StubbingLookupEvent event) {
        call = event.getInvocation();
      }
      if (call instanceof Invocation invocation
          && invocation.getMethod().isSynthetic()
          && invocation.stubInfo() == null) {
        for (Stubbing stubbing : Mockito.mockingDetails(invocation.getMock()).getStubbings()) {
          if (Bridge.get()
              .isOverloadOf(invocation.getMethod(), stubbing.getInvocation().getMethod())) {
            return true;
          }
        }
      }
      return false;
    }

    @Advice.OnMethodExit
    static void exit(
        @Advice.Enter boolean forwards,
        @Advice.Argument(0) Object subject,
        @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object result)
        throws Throwable {
      if (forwards && subject instanceof Invocation invocation) {
        invocation.markVerified(); // The test verifies the callback method.
        result = invocation.callRealMethod();
      }
    }
  }
}
