/**
 * Aligns a family from each of many files into one folder, and picks up where it was killed.
 * Internal.
 *
 * <p>It knows nothing of how the families share the machine.
 */
@NullMarked
package dev.tierstar.tools.batch;

import org.jspecify.annotations.NullMarked;
