/**
 * What the two programs share: input, cost and output options, progress, and exit statuses.
 * Internal.
 *
 * <p>It knows neither program.
 */
@NullMarked
package dev.tierstar.command;

import org.jspecify.annotations.NullMarked;
