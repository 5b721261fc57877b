/**
 * The {@code weave} command: the linker that runs at build time. It plans and rewrites classes as
 * the agent does, and then links them to the runtime, by way of generated companions and wrappers.
 * May touch core, and the packages archive, kotlin and survey.
 */
@NullMarked
package dev.onceback.agent.tool.weave;

import org.jspecify.annotations.NullMarked;
