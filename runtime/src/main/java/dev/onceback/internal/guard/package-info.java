/**
 * A guarded method at run time: it opens a call for each callback, and feeds the call what the
 * library does. It generates nothing, and is given its wrappers by the agent or by woven code. May
 * touch every other internal package but {@code link}. What it keeps must not pin a class loader.
 */
@NullMarked
package dev.onceback.internal.guard;

import org.jspecify.annotations.NullMarked;
