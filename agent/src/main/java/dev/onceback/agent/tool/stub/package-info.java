/**
 * Writes a copy of jars with placeholder overloads, for a compiler to see. May touch {@code core},
 * {@code tool.archive}, {@code tool.kotlin} and {@code tool.survey}.
 */
@NullMarked
package dev.onceback.agent.tool.stub;

import org.jspecify.annotations.NullMarked;
