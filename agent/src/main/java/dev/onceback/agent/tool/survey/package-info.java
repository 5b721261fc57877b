/**
 * Applies the rules to classes at rest, as the agent would when they load. May touch {@code core}
 * and {@code tool.archive}.
 */
@NullMarked
package dev.onceback.agent.tool.survey;

import org.jspecify.annotations.NullMarked;
