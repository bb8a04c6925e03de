/**
 * Sweep A*: its loop, its work on the lattice's anti-diagonal layers, and its beam. Internal.
 *
 * <p>It knows regions and records, but not tiers; and bounds, but not how they are built.
 */
@NullMarked
package dev.tierstar.engine.sweep;

import org.jspecify.annotations.NullMarked;
