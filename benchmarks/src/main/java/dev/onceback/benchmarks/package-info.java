/** Runs every measurement in rounds, beside its baseline, and prints the ratios. */
@NullMarked
package dev.onceback.benchmarks;

import org.jspecify.annotations.NullMarked;
