/**
 * Shows overloads to the Kotlin compiler, which reads a Kotlin class's members from its metadata
 * and not from its methods. May touch {@code core}, {@code tool.archive}, {@code tool.survey} and
 * Byte Buddy.
 *
 * <p>Functions are appended to the metadata, and the rest of it is copied without being understood.
 * JetBrains' library for this would add megabytes to the agent, and cannot write the metadata of a
 * Kotlin much newer than itself. Field numbers are those of the compiler's {@code metadata.proto}
 * and {@code jvm_metadata.proto}, which it must keep in order to read older libraries.
 */
@NullMarked
package dev.onceback.agent.tool.kotlin;

import org.jspecify.annotations.NullMarked;
