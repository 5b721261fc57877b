/**
 * Finds the callback methods of a class, their shapes and their overloads. It reads class files and
 * never loads a class, so the agent and the commands get the same answers. May touch {@code
 * core.config}, {@code core.flow}, the runtime's shape reader and Byte Buddy, which the two filters
 * must not load.
 */
@NullMarked
package dev.onceback.agent.core.match;

import org.jspecify.annotations.NullMarked;
