/**
 * Writes files whole or not at all, and says in plain words why it could not. Touches only the JDK.
 */
@NullMarked
package dev.onceback.agent.core.file;

import org.jspecify.annotations.NullMarked;
