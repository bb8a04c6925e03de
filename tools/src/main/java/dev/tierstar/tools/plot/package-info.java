/**
 * Draws plots as SVG. Internal.
 *
 * <p>It knows nothing of what they show.
 */
@NullMarked
package dev.tierstar.tools.plot;

import org.jspecify.annotations.NullMarked;
