/**
 * JMH benchmarks of single calls, and their libraries. Each checks, before and after it is
 * measured, that the mechanism which it names is in use.
 *
 * <p>This is not under {@code dev.onceback}, because the agent reads no code there, and would never
 * see what a library does with its callback.
 */
@NullMarked
package benchmarks.calls;

import org.jspecify.annotations.NullMarked;
