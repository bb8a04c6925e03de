/**
 * Whole-process benchmarks, through the launcher. They ship with nothing.
 *
 * <p>Every alignment's cost is recomputed from its rows, and compared with any known optimum.
 */
@NullMarked
package dev.tierstar.tools.bench;

import org.jspecify.annotations.NullMarked;
