/** Reads jars and class folders as a class path, within limits, and runs none of their code. */
@NullMarked
package dev.onceback.agent.tool.archive;

import org.jspecify.annotations.NullMarked;
