/**
 * What rewritten code runs: it opens a call for each callback, wraps the callback, and feeds the
 * call what the library does. May touch {@code core} and the runtime. What it keeps must not pin an
 * application's class loader.
 */
@NullMarked
package dev.onceback.agent.jvm.guard;

import org.jspecify.annotations.NullMarked;
