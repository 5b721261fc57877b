package dev.onceback.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test unless it causes a finding of each of these kinds. Any other kind fails it too.
 *
 * <pre>
 * &#64;Test
 * &#64;ExpectFinding(FindingKind.CALLED_TWICE)
 * void theLegacyStoreStillAnswersTwice() { ... }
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
public @interface ExpectFinding {
  /**
   * Names the findings.
   *
   * @return the kinds that must occur
   */
  FindingKind[] value();
}
