/**
 * Merges report files, or takes the findings of {@code check}, and shows them as a summary, an HTML
 * page or SARIF. May touch {@code core.report}, and the runtime's kinds, baselines and escaping,
 * and may read source files to locate a frame.
 */
@NullMarked
package dev.onceback.agent.tool.report;

import org.jspecify.annotations.NullMarked;
