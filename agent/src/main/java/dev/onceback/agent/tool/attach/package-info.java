/**
 * Sends a request to the agent in another JVM, and leaves any other process untouched. May touch
 * {@code core.attach}, {@code core.file} and Byte Buddy's attach API.
 */
@NullMarked
package dev.onceback.agent.tool.attach;

import org.jspecify.annotations.NullMarked;
