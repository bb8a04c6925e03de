package dev.tierstar.engine.report;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.LeftAlignment;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The alignment that a result shows, of the problem's own sequences.
 *
 * @param certain its columns that are in every optimum
 * @param least the confidence that a column needs to be written, if it is trimmed
 * @param keepsLength whether the columns that are written are those of the first kept alignment
 */
public record Shown(
    Alignment searched, long cost, BitSet certain, OptionalDouble least, boolean keepsLength) {
  /** Returns a search's best alignment, once that has been priced again. */
  public static Shown of(SearchStatus status) {
    return new Shown(
        status.checkedAlignment(),
        status.cost(),
        status.certainColumns(),
        OptionalDouble.empty(),
        false);
  }

  /** Genes are in a repeat only where their codons are the same. */
  Shown leftAligned(Problem problem, List<String> genes) {
    Alignment moved =
        genes.isEmpty()
            ? LeftAlignment.of(
                searched, problem.sequences().stream().map(Sequence::residues).toList(), 1)
            : LeftAlignment.of(searched, genes, Codons.SIZE);
    List<int[]> before = Columns.positions(searched);
    List<int[]> after = Columns.positions(moved);
    Set<IntBuffer> proved =
        certain.stream().mapToObj(before::get).map(IntBuffer::wrap).collect(Collectors.toSet());
    BitSet still = new BitSet();
    IntStream.range(0, after.size())
        .filter(at -> proved.contains(IntBuffer.wrap(after.get(at))))
        .forEach(still::set);
    return new Shown(moved, Pricing.cost(problem, moved), still, least, keepsLength);
  }

  Shown trimmed(double confidence) {
    return new Shown(searched, cost, certain, OptionalDouble.of(confidence), keepsLength);
  }

  Shown keepingLength() {
    return new Shown(searched, cost, certain, least, true);
  }

  Shown inFull() {
    return new Shown(searched, cost, certain, OptionalDouble.empty(), false);
  }
}
