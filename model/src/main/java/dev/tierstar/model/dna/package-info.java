/**
 * What nucleotides need before and after a search: strands, codons and overlaps. Internal.
 *
 * <p>It knows nothing of files, or of how an alignment is found.
 */
@NullMarked
package dev.tierstar.model.dna;

import org.jspecify.annotations.NullMarked;
