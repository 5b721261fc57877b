/** The file through which a command and an agent talk. Touches only the JDK. */
@NullMarked
package dev.onceback.agent.core.attach;

import org.jspecify.annotations.NullMarked;
