/**
 * Letters, names and lines: what every file format is made of. Internal.
 *
 * <p>It knows nothing of any one format.
 */
@NullMarked
package dev.tierstar.model.text;

import org.jspecify.annotations.NullMarked;
