/**
 * The tiered node store: regions of fixed-width records, kept in RAM and on disk. Internal.
 *
 * <p>It knows nothing of alignment. Callers say how soon they will need a region, and only the
 * store decides where it lives.
 */
@NullMarked
package dev.tierstar.storage;

import org.jspecify.annotations.NullMarked;
