/**
 * Writes a copy of an executable jar that starts the agent by itself. May touch {@code
 * core.config}, {@code tool.archive} and ASM.
 */
@NullMarked
package dev.onceback.agent.tool.embed;

import org.jspecify.annotations.NullMarked;
