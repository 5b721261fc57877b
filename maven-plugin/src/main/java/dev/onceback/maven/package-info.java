/** The Maven plugin: a front on the agent's commands, which it runs inside Maven's JVM. */
// May touch Maven's API, and of the agent only cli.Main.
@NullMarked
package dev.onceback.maven;

import org.jspecify.annotations.NullMarked;
