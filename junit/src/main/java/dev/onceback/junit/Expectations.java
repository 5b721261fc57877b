package dev.onceback.junit;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Which findings a test asks for.
 *
 * @param expected the kinds that must occur
 * @param tolerated the kinds that may occur, the expected ones among them
 */
record Expectations(Set<FindingKind> expected, Set<FindingKind> tolerated) {
  /** Adds up the annotations of a test or class and of all that encloses it. */
  static Expectations of(ExtensionContext context, ExtensionSettings settings) {
    Set<FindingKind> expected = EnumSet.noneOf(FindingKind.class);
    Set<FindingKind> tolerated = EnumSet.noneOf(FindingKind.class);
    Set<AnnotatedElement> elements = new HashSet<>();
    for (ExtensionContext each = context; each != null; each = each.getParent().orElse(null)) {
      gather(each.getElement().orElse(null), elements);
    }
    for (AnnotatedElement element : elements) {
      for (ExpectFinding expect : element.getDeclaredAnnotationsByType(ExpectFinding.class)) {
        Collections.addAll(expected, expect.value());
      }
      for (AllowFinding allow : element.getDeclaredAnnotationsByType(AllowFinding.class)) {
        Collections.addAll(tolerated, allow.value());
      }
    }
    tolerated.addAll(expected);
    tolerated.addAll(settings.allowed());
    return new Expectations(expected, tolerated);
  }

  /** Adds an element, its supertypes, and the types of their annotations, which may be composed. */
  private static void gather(@Nullable AnnotatedElement element, Set<AnnotatedElement> elements) {
    if (element == null || !elements.add(element)) {
      return;
    }
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      gather(annotation.annotationType(), elements);
    }
    if (element instanceof Class<?> type) {
      gather(type.getSuperclass(), elements);
      for (Class<?> implemented : type.getInterfaces()) {
        gather(implemented, elements);
      }
    }
  }

  /** For a class, whose tests each meet the expectation, and a dynamic test, whose factory does. */
  Expectations expectingNothing() {
    return new Expectations(Set.of(), tolerated);
  }
}
