/** Decides where and when a deferred callback runs, and runs it. */
@NullMarked
package dev.onceback.internal.tick;

import org.jspecify.annotations.NullMarked;
