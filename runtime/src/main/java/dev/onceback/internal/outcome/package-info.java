/**
 * Reads what a callback's arguments mean, and makes up the arguments of a failure. All reflection
 * on a library's values is here. May touch {@code description}, {@code shape}, {@code call}, {@code
 * finding}, {@code system} and the public exception types.
 */
@NullMarked
package dev.onceback.internal.outcome;

import org.jspecify.annotations.NullMarked;
