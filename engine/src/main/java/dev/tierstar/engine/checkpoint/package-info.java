/**
 * The search's own part of a store: what it is for, and how far it has got. Internal.
 *
 * <p>It does not know how an algorithm lays out its records.
 */
@NullMarked
package dev.tierstar.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
