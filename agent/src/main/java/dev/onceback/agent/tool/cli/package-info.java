/**
 * The command line: reads arguments, calls another package, and prints. May touch picocli, the
 * other {@code tool} packages, {@code core.config}, {@code core.file} and the runtime's escaping.
 */
@NullMarked
package dev.onceback.agent.tool.cli;

import org.jspecify.annotations.NullMarked;
