/**
 * The readers and writers of each file format. Internal.
 *
 * <p>They see decoded lines only, never bytes, and know nothing of the search.
 */
@NullMarked
package dev.tierstar.model.format;

import org.jspecify.annotations.NullMarked;
