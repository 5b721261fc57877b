/** The entry points that the JVM calls. May touch {@code jvm.install} alone. */
@NullMarked
package dev.onceback.agent;

import org.jspecify.annotations.NullMarked;
