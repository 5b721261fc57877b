/** The state machine of one call, shared by the public API and by rewritten code. */
@NullMarked
package dev.onceback.internal.call;

import org.jspecify.annotations.NullMarked;
