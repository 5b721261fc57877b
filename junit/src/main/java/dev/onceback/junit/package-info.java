/**
 * Fails the JUnit Jupiter test that caused a finding. Start at {@link
 * dev.onceback.junit.OncebackExtension}.
 */
// May touch JUnit, and the runtime's calls, findings, baselines and log.
@NullMarked
package dev.onceback.junit;

import org.jspecify.annotations.NullMarked;
