/**
 * Looks inside a store, read-only, as of its last checkpoint. Internal.
 *
 * <p>Everything streams: nothing here may hold more than a few blocks of a region at once.
 */
@NullMarked
package dev.tierstar.tools.inspect;

import org.jspecify.annotations.NullMarked;
