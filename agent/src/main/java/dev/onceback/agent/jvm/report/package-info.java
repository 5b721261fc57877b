/**
 * Publishes this JVM's findings and coverage: the report file, Flight Recorder and JMX. May touch
 * {@code core.report}, {@code core.file} and the runtime.
 */
@NullMarked
package dev.onceback.agent.jvm.report;

import org.jspecify.annotations.NullMarked;
