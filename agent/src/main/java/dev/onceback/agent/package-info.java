/** The agent's entry points, and the transformer that ties matching to rewriting. */
@NullMarked
package dev.onceback.agent;

import org.jspecify.annotations.NullMarked;
