/**
 * Takes findings out of the JVM, as JSON, JFR events and JMX counters, and shows them to people.
 */
@NullMarked
package dev.onceback.agent.tool.report;

import org.jspecify.annotations.NullMarked;
