/** JMH benchmarks of single calls. Each checks first that the guarantee it pays for is in force. */
@NullMarked
package dev.onceback.benchmarks.calls;

import org.jspecify.annotations.NullMarked;
