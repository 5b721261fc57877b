/**
 * The agent's linker: it gives each guarded method a site, chooses between wrapping and watching,
 * and implements the bridge. May touch {@code core}, {@code jvm.bridge}, {@code jvm.wrap}, {@code
 * jvm.watch}, {@code jvm.proxy} and the runtime.
 */
@NullMarked
package dev.onceback.agent.jvm.guard;

import org.jspecify.annotations.NullMarked;
