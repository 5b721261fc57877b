package dev.onceback.internal.guard;

import dev.onceback.internal.description.ClassNames;
import dev.onceback.internal.finding.CapturedStack;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads from the stack who is calling. That takes microseconds, so no usual call comes here. */
public final class Callers {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final StackWalker WITH_LAMBDAS =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  /** More than any proxy with its chain of advice has. */
  private static final int MOST_PROXY_FRAMES = 48;

  private Callers() {}

  private static boolean isOurs(StackFrame frame) {
    return CapturedStack.isOurs(frame.getClassName());
  }

  /**
   * Who called the guarded method that is being entered, whatever bridges and proxies lie between.
   */
  public static Class<?> ofGuardedMethod() {
    List<StackFrame> stack =
        WALKER.walk(
            frames -> frames.filter(frame -> !isOurs(frame)).limit(MOST_PROXY_FRAMES).toList());
    StackFrame guarded = stack.get(0);
    int caller = 1;
    for (int i = 1; i < stack.size(); i++) {
      Class<?> type = stack.get(i).getDeclaringClass();
      if (type == guarded.getDeclaringClass() && i > caller) {
        break; // Any proxy further down belongs to an earlier call.
      }
      if (ClassNames.isProxy(type.getName())
          && stack.get(i).getMethodName().equals(guarded.getMethodName())) {
        caller = i + 1;
        break;
      }
    }
    return caller < stack.size() ? stack.get(caller).getDeclaringClass() : Object.class;
  }

  /**
   * Whether a caller is the library, and not the callback's own code, which may lie in the same
   * jar.
   */
  public static boolean isLibrary(
      Class<?> caller, LibraryBoundary library, @Nullable Object callback) {
    return library.mayBeLibrarys(caller)
        && (callback == null || caller.getNestHost() != callback.getClass().getNestHost());
  }

  /** Who called the callback's method that is being entered. */
  public static Class<?> ofCallback(Object callback) {
    return WALKER.walk(frames -> {
      List<StackFrame> stack = frames.filter(frame -> !isOurs(frame)).limit(3).toList();
      boolean bridged =
          stack.size() == 3
              && stack.get(1).getDeclaringClass().isInstance(callback)
              && stack.get(1).getMethodName().equals(stack.get(0).getMethodName());
      return stack.size() < 2 ? Object.class : stack.get(bridged ? 2 : 1).getDeclaringClass();
    });
  }

  /**
   * Whether the callback's method that is being entered was called from the callback's own class,
   * as it is through a method reference that the callback gave to someone else.
   */
  public static boolean isDrivingItself(Object callback) {
    String own = callback.getClass().getName();
    List<StackFrame> stack =
        WITH_LAMBDAS.walk(frames -> frames.filter(frame -> !isOurs(frame)).limit(3).toList());
    for (StackFrame frame : stack.subList(1, stack.size())) {
      if (frame.getClassName().startsWith(own + "$$Lambda")) {
        return true;
      }
      if (!frame.getMethodName().equals(stack.get(0).getMethodName())) { // Or it is a bridge.
        return frame.getClassName().equals(own);
      }
    }
    return false;
  }

  /**
   * Whether one of a callback's methods is being called by another, or by a deferred invocation.
   */
  public static boolean isCalledBySelfOrAgent(Object callback) {
    if (callback.getClass().isHidden()) {
      return false;
    }
    boolean byAgent =
        WALKER.walk(
            frames -> frames.dropWhile(Callers::isOurs).limit(3).anyMatch(Callers::isEntry));
    Class<?> caller = ofCallback(callback);
    return byAgent || (caller != Object.class && caller.isInstance(callback));
  }

  private static boolean isEntry(StackFrame frame) {
    return CallbackEntry.class.isAssignableFrom(frame.getDeclaringClass());
  }

  static boolean isOnStack(Class<?> one, Class<?> other) {
    return WALKER.walk(frames ->
        frames.map(StackFrame::getDeclaringClass).anyMatch(type -> type == one || type == other));
  }

  /** Whether the library, which is running now, also called the application that called it. */
  static boolean isRunBy(LibraryBoundary boundary) {
    Predicate<Class<?>> library = boundary::isOwn;
    return WALKER.walk(frames ->
        frames
            .filter(frame -> !isOurs(frame))
            .<Class<?>>map(StackFrame::getDeclaringClass)
            .dropWhile(library.negate()) // A callback that is watched in place is on top.
            .dropWhile(type -> library.test(type) || type.getClassLoader() == null)
            .anyMatch(library));
  }
}
