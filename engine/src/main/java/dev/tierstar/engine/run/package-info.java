/**
 * One call of the aligner from end to end: opening the store, stopping, saving, and failing.
 * Internal.
 *
 * <p>It makes no choices about the search.
 */
@NullMarked
package dev.tierstar.engine.run;

import org.jspecify.annotations.NullMarked;
