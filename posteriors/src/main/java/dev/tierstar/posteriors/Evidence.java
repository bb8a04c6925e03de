package dev.tierstar.posteriors;

import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.LinkedMatrices;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** The probabilities of a family's pairings, and what they say of its sequences. */
final class Evidence {
  final Links links;
  final SequenceWeights sequenceWeights;
  private final LinkedMatrices matrices;

  private Evidence(Links links, SequenceWeights sequenceWeights, LinkedMatrices matrices) {
    this.links = links;
    this.sequenceWeights = sequenceWeights;
    this.matrices = matrices;
  }

  /** Returns the matrix of two linked sequences, in either order. */
  SparseMatrix matrix(int own, int other) {
    return matrices.get(own, other);
  }

  /** Returns the same probabilities, with the votes that other parameters give. */
  Evidence under(Parameters parameters) {
    return new Evidence(
        links, new SequenceWeights(sequenceWeights::of, links, parameters), matrices);
  }

  /** Frees its room in the array store. No matrix may be asked for after this. */
  void drop() {
    matrices.drop();
  }

  /** Gathers them a pair at a time, from any number of threads. */
  static final class Builder {
    private final List<EncodedSequence> encoded;
    private final Links links;
    private final LinkedMatrices matrices;

    /** By the sequence that each is of, and the rank of the other among its partners. */
    private final PairSummary[][] summaries;

    Builder(List<EncodedSequence> encoded, Links links, ArrayStore arrays) {
      this.encoded = encoded;
      this.links = links;
      this.matrices = new LinkedMatrices(links, arrays);
      this.summaries = new PairSummary[encoded.size()][];
      Arrays.setAll(summaries, own -> new PairSummary[links.rank(own, summaries.length)]);
    }

    void put(int first, int second, SparseMatrix probabilities) {
      List<PairSummary> both =
          PairSummary.ofPair(
              encoded.get(first).codes(), encoded.get(second).codes(), probabilities);
      summaries[first][links.rank(first, second)] = both.get(0);
      summaries[second][links.rank(second, first)] = both.get(1);
      matrices.put(first, second, probabilities);
      matrices.put(second, first, probabilities.transposed());
    }

    /** Returns the evidence of some of the pairs that were put. */
    Evidence build(Links kept, Parameters parameters) {
      matrices.seal();
      return new Evidence(
          kept,
          new SequenceWeights(
              (own, other) -> summaries[own][links.rank(own, other)], kept, parameters),
          matrices);
    }
  }
}
