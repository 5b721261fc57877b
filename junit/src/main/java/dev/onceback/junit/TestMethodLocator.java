package dev.onceback.junit;

import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Finds, from the stack, the test method whose source holds a thread's current task. */
final class TestMethodLocator {
  /** Stands for the test method when JUnit itself is running the task. */
  static final String JUNIT = "JUnit";

  private static final String LAMBDA = "lambda$";
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final ClassValue<Set<String>> TEST_METHODS =
      namesOf(method -> AnnotationSupport.isAnnotated(method, Testable.class));
  private static final ClassValue<Set<String>> INVOCATION_HOOKS =
      namesOf(JupiterFeatures::isInvocationHook);

  private TestMethodLocator() {}

  private static ClassValue<Set<String>> namesOf(Predicate<Method> chosen) {
    return new ClassValue<>() {
      @Override
      protected Set<String> computeValue(Class<?> type) {
        try {
          return Arrays.stream(type.getDeclaredMethods())
              .filter(chosen)
              .map(Method::getName)
              .collect(Collectors.toUnmodifiableSet());
        } catch (LinkageError missingDependency) {
          return Set.of(); // JUnit could not have run it either.
        }
      }
    };
  }

  static String name(Method test) {
    return name(test.getDeclaringClass(), test.getName());
  }

  private static String name(Class<?> type, String method) {
    return type.getName() + "#" + method;
  }

  /** The innermost test method with code on this thread's stack, or {@link #JUNIT}, or null. */
  static @Nullable String ofCurrentTask() {
    return WALKER
        .walk(frames -> frames.map(TestMethodLocator::of).filter(Objects::nonNull).findFirst())
        .orElse(null);
  }

  /**
   * The class whose method this thread is running before or after an invocation of a parameterised
   * class; null if none. JUnit lets no extension intercept such a method.
   */
  static @Nullable Class<?> ofCurrentInvocationHook() {
    return WALKER
        .walk(frames ->
            frames
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.jupiter.engine."))
                .filter(frame ->
                    INVOCATION_HOOKS.get(frame.getDeclaringClass()).contains(frame.getMethodName()))
                .findFirst())
        .map(StackFrame::getDeclaringClass)
        .orElse(null);
  }

  private static @Nullable String of(StackFrame frame) {
    if (frame.getClassName().startsWith("org.junit.platform.engine.")) {
      return JUNIT;
    }
    try {
      return of(frame.getDeclaringClass(), frame.getMethodName());
    } catch (LinkageError | InternalError enclosingMethodIsGone) {
      return null;
    }
  }

  private static @Nullable String of(Class<?> type, String method) {
    if (type.getClassLoader() == null) {
      return null;
    }
    String written = sourceName(method);
    if (TEST_METHODS.get(type).contains(written)) {
      return name(type, written);
    }
    Method enclosing = type.getEnclosingMethod();
    return enclosing == null ? null : of(enclosing.getDeclaringClass(), enclosing.getName());
  }

  /**
   * A lambda in {@code test} is {@code lambda$test$0} to javac, {@code test$lambda$0} to Kotlin.
   */
  private static String sourceName(String method) {
    int start = method.startsWith(LAMBDA) ? LAMBDA.length() : 0;
    int end = method.indexOf('$', start);
    return method.substring(start, end < 0 ? method.length() : end);
  }
}
