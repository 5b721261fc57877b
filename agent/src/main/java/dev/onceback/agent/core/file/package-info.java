/** Writes files whole or not at all, and says in plain words why it could not. */
@NullMarked
package dev.onceback.agent.core.file;

import org.jspecify.annotations.NullMarked;
