/**
 * How the plugin reaches compilers, JVMs and the agent's commands. These classes are public only
 * because Gradle subclasses them, and may change in any release.
 */
@NullMarked
package dev.onceback.gradle.internal;

import org.jspecify.annotations.NullMarked;
