package dev.tierstar.posteriors;

import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;

/**
 * The probabilities of a family's pairings, each times the trust in its pair, and what they say of
 * its sequences.
 */
final class Evidence {
  final Links links;
  final SequenceWeights sequenceWeights;

  private final Builder pairs;

  private Evidence(Builder pairs, Links links) {
    this.pairs = pairs;
    this.links = links;
    this.sequenceWeights = new SequenceWeights(pairs.summaries, links, pairs.consistency);
  }

  /** Returns the matrix of two linked sequences, in either order. */
  SparseMatrix matrix(int own, int other) {
    return new SparseMatrix(pairs.matrices[own][pairs.links.rank(own, other)].get());
  }

  /** Frees its room in the array store. No matrix may be asked for after this. */
  void drop() {
    for (int own = 0; own < links.sequences(); own++) {
      for (int other : pairs.links.of(own)) {
        pairs.matrices[own][pairs.links.rank(own, other)].drop();
      }
    }
  }

  /** Gathers them a pair at a time, from any number of threads. */
  static final class Builder {
    private final List<EncodedSequence> encoded;
    private final Links links;
    private final ConsistencyWeights consistency;
    private final boolean keepsTrust;
    private final ArrayStore arrays;

    /** By the sequence of the rows, and the rank of the other among its partners. */
    private final ArrayStore.Item[][] matrices;

    private final PairSummary[][] summaries;

    /** Unless it keeps the trust in each pair, all have full trust. */
    Builder(
        List<EncodedSequence> encoded,
        Links links,
        ConsistencyWeights consistency,
        boolean keepsTrust,
        ArrayStore arrays) {
      this.encoded = encoded;
      this.links = links;
      this.consistency = consistency;
      this.keepsTrust = keepsTrust;
      this.arrays = arrays;
      this.matrices = new ArrayStore.Item[encoded.size()][];
      this.summaries = new PairSummary[encoded.size()][encoded.size()];
      for (int own = 0; own < matrices.length; own++) {
        matrices[own] = new ArrayStore.Item[links.rank(own, matrices.length)];
      }
    }

    void put(int first, int second, SparseMatrix probabilities) {
      List<PairSummary> both =
          PairSummary.ofPair(
              encoded.get(first).codes(), encoded.get(second).codes(), probabilities);
      SparseMatrix trusted = keepsTrust ? probabilities.times(both.get(0).trust()) : probabilities;
      put(first, second, trusted, both.get(0));
      put(second, first, trusted.transposed(), both.get(1));
    }

    private void put(int own, int other, SparseMatrix matrix, PairSummary summary) {
      matrices[own][links.rank(own, other)] = arrays.keepInTurn(matrix.toArray());
      summaries[own][other] = keepsTrust ? summary : summary.withFullTrust();
    }

    /** Returns the evidence of some of the pairs that were put. */
    Evidence build(Links kept) {
      return new Evidence(this, kept);
    }
  }
}
