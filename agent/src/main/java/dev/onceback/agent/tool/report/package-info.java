/**
 * Merges report files, and shows them as a summary or an HTML page. May touch {@code core.report},
 * and the runtime's kinds and escaping.
 */
@NullMarked
package dev.onceback.agent.tool.report;

import org.jspecify.annotations.NullMarked;
