/**
 * The report format, with its reader and its writer. May touch Gson, and the records in which the
 * runtime describes a finding.
 */
@NullMarked
package dev.onceback.agent.core.report;

import org.jspecify.annotations.NullMarked;
