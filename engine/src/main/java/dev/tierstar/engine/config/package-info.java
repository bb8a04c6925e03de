/**
 * What a caller asks for: options, memory, and the algorithms and tiers that names stand for.
 * Internal.
 *
 * <p>It runs nothing.
 */
@NullMarked
package dev.tierstar.engine.config;

import org.jspecify.annotations.NullMarked;
