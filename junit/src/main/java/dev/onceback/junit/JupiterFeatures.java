package dev.onceback.junit;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Recognises parts of Jupiter by name, since the user's version may be too old to have them. */
final class JupiterFeatures {
  private static final Set<String> AUTO_CLOSE = Set.of("org.junit.jupiter.api.AutoClose");
  private static final Set<String> INVOCATION_HOOKS =
      Set.of(
          "org.junit.jupiter.params.BeforeParameterizedClassInvocation",
          "org.junit.jupiter.params.AfterParameterizedClassInvocation");

  private static final ClassValue<Boolean> HAS_AUTO_CLOSE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return !ReflectionSupport.findFields(
                  type,
                  field -> has(field, AUTO_CLOSE, new HashSet<>()),
                  HierarchyTraversalMode.TOP_DOWN)
              .isEmpty();
        }
      };

  private JupiterFeatures() {}

  /**
   * Whether JUnit may close a field of the test's class, or of one around it, after its callbacks.
   */
  static boolean closesFields(ExtensionContext context) {
    return context.getTestClass().map(HAS_AUTO_CLOSE::get).orElse(false)
        || context.getParent().map(JupiterFeatures::closesFields).orElse(false);
  }

  /** Whether a method runs before or after each invocation of a parameterised class. */
  static boolean isInvocationHook(Method method) {
    return has(method, INVOCATION_HOOKS, new HashSet<>());
  }

  /** Such as {@code " [2] key=a"} inside one invocation of a parameterised class; else empty. */
  static String classInvocationOf(ExtensionContext context) {
    String around = context.getParent().map(JupiterFeatures::classInvocationOf).orElse("");
    return context.getUniqueId().matches("(?s).*\\[class-template-invocation:#\\d+]")
        ? around + " " + context.getDisplayName()
        : around;
  }

  private static boolean has(AnnotatedElement element, Set<String> names, Set<Class<?>> seen) {
    return Arrays.stream(element.getDeclaredAnnotations())
        .map(annotation -> annotation.annotationType())
        .anyMatch(
            type -> names.contains(type.getName()) || (seen.add(type) && has(type, names, seen)));
  }
}
