/**
 * The record of broken contracts: counted exactly, logged once, and bounded in size.
 *
 * <p>It may touch {@code java.base} and the log of {@code internal.system}. It keeps text and
 * numbers only, since an application's object or class would pin its loader.
 */
@NullMarked
package dev.onceback.internal.finding;

import org.jspecify.annotations.NullMarked;
