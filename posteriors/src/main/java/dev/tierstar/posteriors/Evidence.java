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
    private final PairMatrices.Builder matrices;
    private final Bond[][] bonds;

    Builder(List<Strand> strands, Links links, Shelf shelf) {
      this.links = links;
      this.strands = strands;
      this.matrices = new PairMatrices.Builder(links, new int[strands.size()], shelf);
      this.bonds = new Bond[strands.size()][strands.size()];
    }

    /** Takes a pair's probabilities as they are, with full trust. */
    void put(int first, int second, SparseMatrix probabilities) {
      keep(
          first,
          second,
          probabilities,
          bonds(first, second, probabilities).stream().map(Bond::withFullTrust).toList());
    }

    /** Keeps each probability times the pair's own {@link Bond#trust}. */
    void putWithTrust(int first, int second, SparseMatrix probabilities) {
      List<Bond> both = bonds(first, second, probabilities);
      double trust = both.get(0).trust();
      keep(first, second, probabilities.map(value -> (int) Math.ceil(trust * value)), both);
    }

    Evidence build(Workers workers) {
      return new Evidence(matrices.build(workers), new Kinship(bonds, links));
    }

    private List<Bond> bonds(int first, int second, SparseMatrix probabilities) {
      return Bond.ofPair(strands.get(first).codes(), strands.get(second).codes(), probabilities);
    }

    private void keep(int first, int second, SparseMatrix values, List<Bond> both) {
      matrices.put(first, second, values);
      bonds[first][second] = both.get(0);
      bonds[second][first] = both.get(1);
    }
  }
}
