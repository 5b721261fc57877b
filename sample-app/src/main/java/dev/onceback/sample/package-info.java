/** A client of a small social network, on an unmodified OkHttp. Start reading at {@link Tour}. */
@NullMarked
package dev.onceback.sample;

import org.jspecify.annotations.NullMarked;
