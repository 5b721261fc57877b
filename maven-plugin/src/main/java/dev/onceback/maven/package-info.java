/** The Maven plugin: a front on the agent's commands, which it runs inside Maven's JVM. */
@NullMarked
package dev.onceback.maven;

import org.jspecify.annotations.NullMarked;
