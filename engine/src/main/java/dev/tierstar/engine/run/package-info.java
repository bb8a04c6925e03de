/**
 * One call of the aligner from end to end: settings, memory, strategy, checkpoints, report.
 * Internal.
 *
 * <p>It decides which algorithm runs with which bound, and knows nothing of how either works.
 */
@NullMarked
package dev.tierstar.engine.run;

import org.jspecify.annotations.NullMarked;
