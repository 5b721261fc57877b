/**
 * Turns a plan into classes: guarded methods, overloads, stubs and wrappers. It writes bytes and
 * defines nothing. May touch {@code core.config}, {@code core.match} and Byte Buddy, and, in advice
 * for it, Mockito.
 */
@NullMarked
package dev.onceback.agent.core.rewrite;

import org.jspecify.annotations.NullMarked;
