package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;

/**
 * The probabilities of a family's pairings, each times the trust in its pair, and what they say of
 * its sequences.
 */
record Evidence(PairMatrices probabilities, SequenceWeights sequenceWeights) {

  /** Gathers them a pair at a time, from any number of threads. */
  static final class Builder {
    private final List<EncodedSequence> encoded;
    private final Links links;
    private final ConsistencyWeights consistency;
    private final boolean keepsTrust;
    private final PairMatrices.Builder matrices;
    private final PairSummary[][] summaries;

    /** Unless it keeps the trust in each pair, all have full trust. */
    Builder(
        List<EncodedSequence> encoded,
        Links links,
        ConsistencyWeights consistency,
        boolean keepsTrust,
        ArrayStore arrays) {
      this.consistency = consistency;
      this.keepsTrust = keepsTrust;
      this.links = links;
      this.encoded = encoded;
      this.matrices = new PairMatrices.Builder(links, new int[encoded.size()], arrays);
      this.summaries = new PairSummary[encoded.size()][encoded.size()];
    }

    void put(int first, int second, SparseMatrix probabilities) {
      List<PairSummary> both =
          PairSummary.ofPair(
              encoded.get(first).codes(), encoded.get(second).codes(), probabilities);
      double trust = both.get(0).trust();
      matrices.put(
          first,
          second,
          keepsTrust ? probabilities.map(value -> (int) Math.ceil(trust * value)) : probabilities);
      summaries[first][second] = keepsTrust ? both.get(0) : both.get(0).withFullTrust();
      summaries[second][first] = keepsTrust ? both.get(1) : both.get(1).withFullTrust();
    }

    Evidence build(Workers workers) {
      return build(links, workers);
    }

    /** The same, of only some of the pairs. */
    Evidence build(Links kept, Workers workers) {
      return new Evidence(
          matrices.build(kept, workers), new SequenceWeights(summaries, kept, consistency));
    }
  }
}
