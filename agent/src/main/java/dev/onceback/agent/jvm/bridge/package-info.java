/**
 * Defines classes where the agent's own loader could not: in {@code java.lang}, in other modules
 * and in loaders of their own. May touch {@code core}.
 */
@NullMarked
package dev.onceback.agent.jvm.bridge;

import org.jspecify.annotations.NullMarked;
