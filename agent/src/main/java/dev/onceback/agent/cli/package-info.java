/** The command line, for a terminal or a build tool. */
// May touch tool.cli alone.
@NullMarked
package dev.onceback.agent.cli;

import org.jspecify.annotations.NullMarked;
