/**
 * Watches a callback in place, where the library would notice a wrapper. May touch {@code core},
 * {@code jvm.bridge}, {@code jvm.wrap} and the runtime.
 */
@NullMarked
package dev.onceback.agent.jvm.watch;

import org.jspecify.annotations.NullMarked;
