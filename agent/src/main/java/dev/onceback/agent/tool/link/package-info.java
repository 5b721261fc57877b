/**
 * Makes compiled code explain itself when an overload that it calls is missing. May touch ASM, and
 * {@code core.match} to read class files.
 */
@NullMarked
package dev.onceback.agent.tool.link;

import org.jspecify.annotations.NullMarked;
