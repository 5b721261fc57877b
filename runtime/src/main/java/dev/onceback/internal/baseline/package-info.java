/**
 * Names a finding in a way that outlasts edits and upgrades, and reads and writes the file of
 * findings that a team has accepted. The {@code report} command and the JUnit extension share it.
 * May touch {@code java.base} and the kinds of {@code internal.finding}.
 */
@NullMarked
package dev.onceback.internal.baseline;

import org.jspecify.annotations.NullMarked;
