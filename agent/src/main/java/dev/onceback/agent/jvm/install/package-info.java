/**
 * Puts a configuration to work in this JVM: the transformer, attach and detach. May touch {@code
 * core}, the other {@code jvm} packages and the runtime. Nothing here may load Byte Buddy before a
 * class name has matched.
 */
@NullMarked
package dev.onceback.agent.jvm.install;

import org.jspecify.annotations.NullMarked;
