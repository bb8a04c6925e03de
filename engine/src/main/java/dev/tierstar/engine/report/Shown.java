package dev.tierstar.engine.report;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.LeftAlignment;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.posteriors.Confidence;
import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The alignment that a result shows, of the problem's own sequences.
 *
 * @param certain its columns that are in every optimum
 * @param keepsLength whether the columns that are written are those of the first kept alignment
 * @param rating its confidence, once that has been asked for
 */
public record Shown(
    Alignment searched,
    long cost,
    BitSet certain,
    Selection selection,
    boolean keepsLength,
    AtomicReference<@Nullable Confidence> rating) {
  /** Returns a search's best alignment, once that has been priced again. */
  public static Shown of(SearchStatus status) {
    return new Shown(
        status.checkedAlignment(),
        status.cost(),
        status.certainColumns(),
        Selection.ALL,
        false,
        new AtomicReference<>());
  }

  /** There is none unless its problem's weights are probabilities. */
  Optional<Confidence> confidence(Problem problem) {
    return LibraryCosts.probabilitiesOf(problem)
        .map(
            weights ->
                rating.updateAndGet(
                    known -> known != null ? known : new Confidence(weights, searched)));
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
    return new Shown(
        moved,
        Pricing.cost(problem, moved),
        still,
        selection,
        keepsLength,
        new AtomicReference<>());
  }

  Shown selecting(Selection other) {
    return new Shown(searched, cost, certain, other, keepsLength, rating);
  }

  Shown keepingLength() {
    return new Shown(searched, cost, certain, selection, true, rating);
  }
}
