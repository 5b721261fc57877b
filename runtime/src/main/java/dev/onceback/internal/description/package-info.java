/**
 * Describes a guarded method by names alone, so that a description pins no class and can be written
 * into a woven one. May touch {@code shape}, and the enums of {@code call}.
 */
@NullMarked
package dev.onceback.internal.description;

import org.jspecify.annotations.NullMarked;
