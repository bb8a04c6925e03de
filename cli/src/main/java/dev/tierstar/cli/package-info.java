/**
 * The {@code tierstar} command: arguments, progress and exit codes. Internal.
 *
 * <p>It has no logic of its own.
 */
@NullMarked
package dev.tierstar.cli;

import org.jspecify.annotations.NullMarked;
