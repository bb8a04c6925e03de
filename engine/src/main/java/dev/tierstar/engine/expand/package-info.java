/**
 * States, their keys, and the successor generator that every algorithm uses. Internal.
 *
 * <p>It knows no algorithm, and nothing of the store.
 */
@NullMarked
package dev.tierstar.engine.expand;

import org.jspecify.annotations.NullMarked;
