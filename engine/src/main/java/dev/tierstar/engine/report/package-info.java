/**
 * The progress and the result that callers are given. Internal.
 *
 * <p>It only reads what a search has found.
 */
@NullMarked
package dev.tierstar.engine.report;

import org.jspecify.annotations.NullMarked;
