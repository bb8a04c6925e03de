/**
 * The library's front door: {@link dev.tierstar.engine.Aligner}. Public: programs may rely on this
 * package, and on none below it but {@link dev.tierstar.engine.space}.
 *
 * <p>It never prints, and never exits.
 */
@NullMarked
package dev.tierstar.engine;

import org.jspecify.annotations.NullMarked;
