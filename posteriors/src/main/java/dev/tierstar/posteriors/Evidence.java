package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;

/**
 * The probabilities of a family's pairings, each times the trust in its pair, and what they say of
 * its sequences.
 */
record Evidence(PairMatrices probabilities, Kinship kinship) {

  /** Gathers them a pair at a time, from any number of threads. */
  static final class Builder {
    private final List<Strand> strands;
    private final Links links;
    private final Voting voting;
    private final boolean keepsTrust;
    private final PairMatrices.Builder matrices;
    private final Bond[][] bonds;

    /** Unless it keeps the trust in each pair, all have full trust. */
    Builder(List<Strand> strands, Links links, Voting voting, boolean keepsTrust, Shelf shelf) {
      this.voting = voting;
      this.keepsTrust = keepsTrust;
      this.links = links;
      this.strands = strands;
      this.matrices = new PairMatrices.Builder(links, new int[strands.size()], shelf);
      this.bonds = new Bond[strands.size()][strands.size()];
    }

    void put(int first, int second, SparseMatrix probabilities) {
      List<Bond> both =
          Bond.ofPair(strands.get(first).codes(), strands.get(second).codes(), probabilities);
      double trust = both.get(0).trust();
      matrices.put(
          first,
          second,
          keepsTrust ? probabilities.map(value -> (int) Math.ceil(trust * value)) : probabilities);
      bonds[first][second] = keepsTrust ? both.get(0) : both.get(0).withFullTrust();
      bonds[second][first] = keepsTrust ? both.get(1) : both.get(1).withFullTrust();
    }

    Evidence build(Workers workers) {
      return build(links, workers);
    }

    /** The same, of only some of the pairs. */
    Evidence build(Links kept, Workers workers) {
      return new Evidence(matrices.build(kept, workers), new Kinship(bonds, kept, voting));
    }
  }
}
