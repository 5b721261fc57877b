/**
 * The state machine of one call, shared by the public API and by rewritten code. May touch {@code
 * context}, {@code finding}, {@code tick} and {@code system}.
 */
@NullMarked
package dev.onceback.internal.call;

import org.jspecify.annotations.NullMarked;
