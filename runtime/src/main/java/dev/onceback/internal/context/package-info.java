/**
 * Captures what a thread is working for, such as its trace, and restores that on another thread.
 *
 * <p>It may touch {@code java.base} and {@code internal.system}, and knows nothing of ticks or
 * calls. It reaches SLF4J, Log4j, OpenTelemetry, gRPC, Micrometer and Vert.x by reflection only.
 */
@NullMarked
package dev.onceback.internal.context;

import org.jspecify.annotations.NullMarked;
