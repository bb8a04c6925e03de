package dev.tierstar.engine.proof;

import dev.tierstar.model.lattice.Stretch;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@link OpenPieces} as a checkpoint names them. Claims are numbered as in a {@link Step}. The
 * names of these components, and of those they hold, are part of the store format.
 */
public record SavedProof(List<Piece> pieces) {
  /**
   * An open piece.
   *
   * @param root the case of all its alignments, once that has been divided
   * @param cases those that are open, of which the first is in hand
   */
  public record Piece(Stretch stretch, int claim, @Nullable Case root, List<Case> cases) {}

  /** An open case, and the table that holds its relaxation. */
  public record Case(int claim, long table) {}

  public Set<Long> tables() {
    return pieces.stream()
        .flatMap(piece -> Stream.concat(Stream.ofNullable(piece.root), piece.cases.stream()))
        .map(Case::table)
        .collect(Collectors.toSet());
  }

  /** Returns the bound that a checkpoint's steps prove for each piece. */
  public long[] lowerBounds(Stretch whole, List<Step> steps) {
    Claims claims = new Claims(whole, new Witnesses(null));
    steps.forEach(claims::take);
    return pieces.stream().mapToLong(piece -> claims.lowerBound(piece.claim)).toArray();
  }
}
