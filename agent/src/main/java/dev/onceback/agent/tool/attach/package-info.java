/** Carries a request to the agent in another JVM, and leaves any other process untouched. */
@NullMarked
package dev.onceback.agent.tool.attach;

import org.jspecify.annotations.NullMarked;
