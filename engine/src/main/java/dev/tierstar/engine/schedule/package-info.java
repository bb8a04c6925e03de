/**
 * Decides when to improve the alignment, when to improve the bound, and when to prove. Internal.
 *
 * <p>It does not know which algorithm gives the proof.
 */
@NullMarked
package dev.tierstar.engine.schedule;

import org.jspecify.annotations.NullMarked;
