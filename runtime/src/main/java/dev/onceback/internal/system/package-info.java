/**
 * What Onceback takes from the JVM around it: a log, threads, a timer and a shutdown hook.
 *
 * <p>It may touch {@code java.base} and no other package of Onceback. The agent loads it at
 * start-up, so it has no lambdas or streams: linking the first of each takes milliseconds.
 */
@NullMarked
package dev.onceback.internal.system;

import org.jspecify.annotations.NullMarked;
