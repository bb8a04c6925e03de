/**
 * The interface of a search algorithm, and all that one is given to work with. Internal.
 *
 * <p>It knows no one algorithm, and nothing of where the store keeps a region.
 */
@NullMarked
package dev.tierstar.engine.search;

import org.jspecify.annotations.NullMarked;
