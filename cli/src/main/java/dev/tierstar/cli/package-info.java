/**
 * The {@code tierstar} command and its subcommands. Internal.
 *
 * <p>It has no logic of its own, and knows nothing of Spark.
 */
@NullMarked
package dev.tierstar.cli;

import org.jspecify.annotations.NullMarked;
