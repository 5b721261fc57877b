/**
 * The Gradle plugin {@code dev.onceback}: its extension and its tasks. It is a thin front on the
 * agent's commands, and links to none of the agent's classes.
 */
@NullMarked
package dev.onceback.gradle;

import org.jspecify.annotations.NullMarked;
