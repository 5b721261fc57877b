/** Writes bytecode: guarded methods, overloads, stubs, stand-ins for callbacks, and the bridge. */
@NullMarked
package dev.onceback.agent.core.rewrite;

import org.jspecify.annotations.NullMarked;
