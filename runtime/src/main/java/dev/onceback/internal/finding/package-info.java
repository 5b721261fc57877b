/** The record of broken contracts: counted exactly, told once, and bounded in size. */
@NullMarked
package dev.onceback.internal.finding;

import org.jspecify.annotations.NullMarked;
