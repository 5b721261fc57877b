/**
 * The {@code check} command: it picks the parameters that are completions, has {@code tool.paths}
 * follow each, and decides which method a fault belongs to. May touch {@code core}, {@code
 * tool.archive}, {@code tool.survey}, {@code tool.paths} and {@code tool.report}.
 */
@NullMarked
package dev.onceback.agent.tool.check;

import org.jspecify.annotations.NullMarked;
