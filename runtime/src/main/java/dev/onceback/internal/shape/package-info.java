/**
 * Reads a callback type: which of its methods complete a call, and where the error and the values
 * are. The agent brings it class files and the public API loaded classes. Touches only the JDK.
 */
@NullMarked
package dev.onceback.internal.shape;

import org.jspecify.annotations.NullMarked;
