/** Whole programs, whose start-up and heap are measured from outside. */
@NullMarked
package benchmarks.programs;

import org.jspecify.annotations.NullMarked;
