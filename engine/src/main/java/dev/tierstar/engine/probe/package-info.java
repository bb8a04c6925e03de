/**
 * Measures parts of a sweep, so that the whole can be forecast. Internal.
 *
 * <p>It gives no result, and knows nothing of the settings that are being compared.
 */
@NullMarked
package dev.tierstar.engine.probe;

import org.jspecify.annotations.NullMarked;
