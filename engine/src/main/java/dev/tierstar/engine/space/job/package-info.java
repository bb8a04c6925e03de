/**
 * One run of a search of a state space: its options, its store, its checkpoints and its result.
 * Internal.
 *
 * <p>It knows no one space.
 */
@NullMarked
package dev.tierstar.engine.space.job;

import org.jspecify.annotations.NullMarked;
