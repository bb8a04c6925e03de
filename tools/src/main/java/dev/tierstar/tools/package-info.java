/**
 * What is built on the engine: scoring, pages, inspecting stores and tuning tiers. Internal.
 *
 * <p>It knows nothing of the command line.
 */
@NullMarked
package dev.tierstar.tools;

import org.jspecify.annotations.NullMarked;
