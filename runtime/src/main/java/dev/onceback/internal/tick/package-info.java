/**
 * Decides where and when a deferred callback runs, and runs it.
 *
 * <p>It may touch {@code java.base}, {@code internal.context} and {@code internal.system}, and
 * knows nothing of calls or findings. It reaches Vert.x, Netty and AWT by reflection only.
 */
@NullMarked
package dev.onceback.internal.tick;

import org.jspecify.annotations.NullMarked;
