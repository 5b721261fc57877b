/**
 * The report format, with its reader and its writer. May touch {@code core.file}, Gson and the
 * runtime's findings.
 */
@NullMarked
package dev.onceback.agent.core.report;

import org.jspecify.annotations.NullMarked;
