/**
 * Sequences, cost models, alignments and their files. Public: programs may rely on this package.
 *
 * <p>It knows what an alignment costs, and nothing of how a cheap one is found.
 */
@NullMarked
package dev.tierstar.model;

import org.jspecify.annotations.NullMarked;
