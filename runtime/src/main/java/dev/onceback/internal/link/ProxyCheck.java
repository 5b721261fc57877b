package dev.onceback.internal.link;

import dev.onceback.internal.description.ClassNames;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops a woven overload that a proxy has handed to its target. There it would call the callback
 * method directly, past whatever the proxy does around that, such as a security check.
 *
 * <p>Only the stack shows this, and reading it takes microseconds. The JDK can proxy any interface,
 * so an interface's overload is always checked, as is an annotated one. A proxy of a class needs a
 * library: every call is checked if one is present or a proxy has been seen, and otherwise the
 * first thousand are.
 */
final class ProxyCheck {
  private static final int FIRST_CALLS = 1000;

  // Races are harmless: they make for more checks.
  private int callsToCheck = FIRST_CALLS;
  private boolean checksAll;

  void require(Object receiver, boolean always) {
    if (always || callsToCheck > 0 || checksAll) {
      check(receiver, always);
    }
  }

  private void check(Object receiver, boolean always) {
    if (!always && callsToCheck > 0) {
      if (callsToCheck == FIRST_CALLS && hasProxyLibrary(receiver.getClass())) {
        checksAll = true;
      }
      callsToCheck--;
    }
    StackFrame proxy = Search.WALKER.walk(new Search(receiver.getClass()));
    if (proxy != null) {
      checksAll = true;
      throw new IllegalStateException(
          "The woven overload "
              + receiver.getClass().getName()
              + "#"
              + proxy.getMethodName()
              + " was called through the proxy "
              + proxy.getClassName()
              + ", and would skip that proxy's advice on the callback method. Call the callback"
              + " method instead, through Futures.from if you need a future.");
    }
  }

  private static boolean hasProxyLibrary(Class<?> receiver) {
    ClassLoader[] loaders = {
      receiver.getClassLoader(), Thread.currentThread().getContextClassLoader()
    };
    for (String api :
        List.of(
            "org/aopalliance/intercept/MethodInterceptor.class",
            "org/aspectj/lang/ProceedingJoinPoint.class",
            "jakarta/interceptor/InvocationContext.class",
            "javax/interceptor/InvocationContext.class",
            "javassist/util/proxy/ProxyFactory.class",
            "net/bytebuddy/ByteBuddy.class",
            "net/sf/cglib/proxy/Enhancer.class")) {
      for (ClassLoader loader : loaders) {
        if (loader != null && loader.getResource(api) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** Finds the frame in which a proxy that is not the receiver itself took the overload's call. */
  private record Search(Class<?> receiver)
      implements Function<Stream<StackFrame>, @Nullable StackFrame> {
    static final StackWalker WALKER =
        StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES));

    @Override
    public @Nullable StackFrame apply(Stream<StackFrame> stack) {
      Iterator<StackFrame> frames = stack.iterator();
      StackFrame overload = frames.next();
      while (overload.getDeclaringClass() == ProxyCheck.class
          || overload.getDeclaringClass() == Link.class) {
        overload = frames.next();
      }
      boolean dispatched = false;
      boolean metReceiver = false;
      while (frames.hasNext()) {
        StackFrame frame = frames.next();
        Class<?> type = frame.getDeclaringClass();
        boolean related = overload.getDeclaringClass().isAssignableFrom(type);
        boolean generated = type.isSynthetic() || ClassNames.isProxy(type.getName());
        if (related && isSameMethod(frame, overload)) {
          if (generated && (type != receiver || metReceiver)) {
            return frame;
          }
          if (!generated && dispatched) {
            return null; // An earlier call, which has had its own check.
          }
          metReceiver |= generated;
        } else if (generated || type.getClassLoader() == null) {
          dispatched = true; // By reflection, a method handle or a proxy's own code.
        } else if (!dispatched) {
          return null; // The usual case: somebody's source code has named the overload.
        }
      }
      return null;
    }

    private static boolean isSameMethod(StackFrame one, StackFrame other) {
      return one.getMethodName().equals(other.getMethodName())
          && one.getDescriptor().equals(other.getDescriptor());
    }
  }
}
