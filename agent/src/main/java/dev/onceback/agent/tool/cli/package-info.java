/** The command line: a class to a command, each a thin front on another package. */
@NullMarked
package dev.onceback.agent.tool.cli;

import org.jspecify.annotations.NullMarked;
