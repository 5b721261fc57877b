package dev.onceback.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Lets a test pass whether or not it causes findings of these kinds.
 *
 * <pre>
 * &#64;AllowFinding(FindingKind.CALLED_SYNCHRONOUSLY)
 * class CacheTest { ... }
 * </pre>
 *
 * <p>On a class or an interface it applies to each test, those of subclasses and nested classes
 * included. It registers {@link OncebackExtension}.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(OncebackExtension.class)
public @interface AllowFinding {
  /**
   * Names the findings.
   *
   * @return the kinds that may occur
   */
  FindingKind[] value();
}
