/**
 * The entry point of the command line, whose name is a promise. May touch {@code tool.cli} alone.
 */
@NullMarked
package dev.onceback.agent.cli;

import org.jspecify.annotations.NullMarked;
