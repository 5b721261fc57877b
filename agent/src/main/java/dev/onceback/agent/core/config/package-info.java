/** Turns options, from any of their sources, and presets into {@link Rule}s. */
@NullMarked
package dev.onceback.agent.core.config;

import org.jspecify.annotations.NullMarked;
