/**
 * Generates a wrapper for each class of callback, and an adapter for each overload. May touch
 * {@code core}, {@code jvm.bridge} and the runtime.
 */
@NullMarked
package dev.onceback.agent.jvm.wrap;

import org.jspecify.annotations.NullMarked;
