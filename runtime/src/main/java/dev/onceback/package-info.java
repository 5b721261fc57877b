/**
 * JavaScript's promisify, once, dezalgo and async-done family, in Java.
 *
 * <p>A {@link dev.onceback.Task} is work that ends by completing a {@link dev.onceback.Callback}.
 * {@link dev.onceback.Futures} runs tasks for futures and combines the futures; {@link
 * dev.onceback.Callbacks} runs them for callbacks and guards the callbacks. {@link
 * dev.onceback.Facade} converts a whole object, and {@link dev.onceback.Loop} says what "the next
 * tick" means.
 *
 * <p>Throughout, the first outcome wins, and one that loses is logged. A null argument is refused
 * at once with a {@link java.lang.NullPointerException} that names it. Results, and the arguments
 * that a task passes on to your code, may be null.
 *
 * <p>This is the only package that the module exports. It needs only {@code java.base}, and not the
 * agent.
 */
// May touch the module's internal packages.
@NullMarked
package dev.onceback;

import org.jspecify.annotations.NullMarked;
