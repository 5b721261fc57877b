/** JavaScript's promisify, once, dezalgo and async-done family, in Java. */
@NullMarked
package dev.onceback;

import org.jspecify.annotations.NullMarked;
