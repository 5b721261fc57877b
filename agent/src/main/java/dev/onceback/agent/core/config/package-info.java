/**
 * Turns options, from any of their sources, and presets into {@link Rule}s. May touch the runtime's
 * policies, log and ticks. It runs in {@code premain}, so it has no lambdas, streams or regular
 * expressions.
 */
@NullMarked
package dev.onceback.agent.core.config;

import org.jspecify.annotations.NullMarked;
