/**
 * The table of options, and their values as people write them. Internal.
 *
 * <p>It knows no algorithm or tier, and nothing of where an option was typed.
 */
@NullMarked
package dev.tierstar.engine.options;

import org.jspecify.annotations.NullMarked;
