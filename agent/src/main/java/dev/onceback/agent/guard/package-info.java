/**
 * What rewritten code runs: it stands guards and adapters in for callbacks, and feeds their calls.
 */
@NullMarked
package dev.onceback.agent.guard;

import org.jspecify.annotations.NullMarked;
