/**
 * What rewritten code runs: it stands guards and adapters in for callbacks, and feeds their calls.
 */
@NullMarked
package dev.onceback.agent.jvm.guard;

import org.jspecify.annotations.NullMarked;
