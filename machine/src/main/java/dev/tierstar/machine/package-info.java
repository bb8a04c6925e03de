/**
 * What this machine offers a process: kinds of disk, folders for scratch files, and limits.
 * Internal.
 *
 * <p>It knows nothing of alignments or of stores.
 */
@NullMarked
package dev.tierstar.machine;

import org.jspecify.annotations.NullMarked;
