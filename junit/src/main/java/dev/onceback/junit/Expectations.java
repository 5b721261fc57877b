package dev.onceback.junit;

import java.lang.reflect.AnnotatedElement;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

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
    for (ExtensionContext each = context; each != null; each = each.getParent().orElse(null)) {
      AnnotatedElement element = each.getElement().orElse(null);
      for (; element != null; element = superclassOf(element)) {
        AnnotationSupport.findAnnotation(element, ExpectFinding.class)
            .ifPresent(expect -> Collections.addAll(expected, expect.value()));
        AnnotationSupport.findAnnotation(element, AllowFinding.class)
            .ifPresent(allow -> Collections.addAll(tolerated, allow.value()));
      }
    }
    tolerated.addAll(expected);
    tolerated.addAll(settings.allowed());
    return new Expectations(expected, tolerated);
  }

  private static @Nullable Class<?> superclassOf(AnnotatedElement element) {
    return element instanceof Class<?> type ? type.getSuperclass() : null;
  }

  /** For a class, whose tests each meet the expectation, and a dynamic test, whose factory does. */
  Expectations expectingNothing() {
    return new Expectations(Set.of(), tolerated);
  }
}
