/**
 * The library's front door: {@link dev.tierstar.engine.Aligner}. Public: programs may rely on this
 * package, and on none below it.
 *
 * <p>It never prints, and never exits.
 */
@NullMarked
package dev.tierstar.engine;

import org.jspecify.annotations.NullMarked;
