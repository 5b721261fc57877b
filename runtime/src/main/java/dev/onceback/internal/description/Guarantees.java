package dev.onceback.internal.description;

import dev.onceback.internal.call.Policy;
import org.jspecify.annotations.Nullable;

/**
 * What is promised to callbacks.
 *
 * @param executor the class that runs deferred callbacks, or null for {@code tick=auto}
 * @param waitsForever whether a call may rightly be pending for ever, as an accept may
 */
public record Guarantees(
    Policy.Mode mode,
    boolean defers,
    @Nullable Member executor,
    boolean throwsToCallback,
    long timeoutNanos,
    Policy.Tracing tracing,
    boolean wrapsSubclasses,
    boolean waitsForever) {}
