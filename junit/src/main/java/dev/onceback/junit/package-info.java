/**
 * Fails the JUnit Jupiter test that caused a finding. Start at {@link
 * dev.onceback.junit.OncebackExtension}.
 */
@NullMarked
package dev.onceback.junit;

import org.jspecify.annotations.NullMarked;
