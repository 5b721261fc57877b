/** Writes a copy of jars with placeholder overloads, for a compiler to see. */
@NullMarked
package dev.onceback.agent.tool.stub;

import org.jspecify.annotations.NullMarked;
