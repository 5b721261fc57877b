/** Lists the callback methods of jars: as a table, as JSON, or as a configuration to start from. */
@NullMarked
package dev.onceback.agent.tool.scan;

import org.jspecify.annotations.NullMarked;
