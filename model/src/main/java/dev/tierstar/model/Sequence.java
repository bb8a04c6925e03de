package dev.tierstar.model;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Names;

/**
 * One protein, DNA or RNA sequence.
 *
 * @param header the whole header line, without FASTA's {@code >}
 * @param residues 1 to {@value #MAX_LENGTH} letters in either case, or {@code *} for an unknown one
 */
public record Sequence(String header, String residues) {
  /** The most residues in one sequence. */
  public static final int MAX_LENGTH = Limits.MAX_LENGTH;

  /** The most sequences in one search. */
  public static final int MAX_COUNT = Limits.MAX_COUNT;

  /** Checks the header and the residues; throws {@link InputException} if either is unusable. */
  public Sequence {
    if (header.indexOf('\n') >= 0 || header.indexOf('\r') >= 0) {
      throw new InputException("a header must be one line");
    }
    if (residues.isEmpty()) {
      throw new InputException("'" + Names.of(header) + "' has no residues");
    }
    if (residues.length() > MAX_LENGTH) {
      throw new InputException(Limits.tooLong(Names.of(header)));
    }
    for (int i = 0; i < residues.length(); i++) {
      if (!Letters.isResidue(residues.charAt(i))) {
        throw new InputException(
            "'"
                + Names.of(header)
                + "' holds "
                + Letters.describe(residues.charAt(i))
                + ", which is not a residue");
      }
    }
  }

  /** Returns the header's first word. */
  public String name() {
    return Names.of(header);
  }
}
