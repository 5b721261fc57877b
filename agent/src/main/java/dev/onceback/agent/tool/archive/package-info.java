/**
 * Reads jars and class folders as a class path, within limits, and runs none of their code. May
 * touch {@code core.file}, and {@code core.match} to supply it with class files.
 */
@NullMarked
package dev.onceback.agent.tool.archive;

import org.jspecify.annotations.NullMarked;
