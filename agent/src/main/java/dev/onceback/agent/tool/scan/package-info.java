/**
 * Lists the callback methods of jars: as a table, as JSON, or as a configuration to start from. May
 * touch {@code core}, {@code tool.archive} and {@code tool.survey}.
 */
@NullMarked
package dev.onceback.agent.tool.scan;

import org.jspecify.annotations.NullMarked;
