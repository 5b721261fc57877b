/** What Onceback takes from the JVM around it: a log, threads, a timer and a place at exit. */
@NullMarked
package dev.onceback.internal.system;

import org.jspecify.annotations.NullMarked;
