package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.pair.PairTable;
import java.util.ArrayList;
import java.util.List;

/** Some triples, and the pairs that make up the difference, so that each pair counts equally. */
public final class Cover {
  /** How many times each pair counts. */
  public final int copies;

  public final List<Triple> triples;
  private final int[] triplesOfPair;

  /** By triple and face: how many earlier triples hold that pair. */
  private final int[][] copyNumbers;

  /** No pair may be in more than {@code copies} of the triples. */
  public Cover(int sequences, int copies, List<Triple> triples) {
    this.copies = copies;
    this.triples = triples;
    this.triplesOfPair = new int[sequences * (sequences - 1) / 2];
    this.copyNumbers = new int[triples.size()][Triple.FACES];
    for (int triple = 0; triple < triples.size(); triple++) {
      for (int face = 0; face < Triple.FACES; face++) {
        copyNumbers[triple][face] = triplesOfPair[triples.get(triple).pair(face)]++;
      }
    }
  }

  /** Returns a cover in which few pairs are in less than {@code copies} triples. */
  public static Cover nearlyEven(int sequences, int copies) {
    return new Cover(sequences, copies, Triple.cover(sequences, copies));
  }

  /** Returns the most copies that keep the number of triples, and so of lookups, within reason. */
  public static int defaultCopies(int sequences) {
    int triplesPerCopy = Math.max(1, sequences * (sequences - 1) / 6);
    return Math.max(1, Math.min(sequences - 2, 130 / triplesPerCopy));
  }

  public int triplesOf(int pair) {
    return triplesOfPair[pair];
  }

  public int copyNumber(int triple, int face) {
    return copyNumbers[triple][face];
  }

  /** Returns the terms of a bound: the triples' tables, and pairs' for what they leave out. */
  public List<Bound.Weighted> terms(List<? extends Term> tripleTables, List<PairTable> pairTables) {
    List<Bound.Weighted> terms = new ArrayList<>();
    tripleTables.forEach(table -> terms.add(new Bound.Weighted(table, 1)));
    for (int pair = 0; pair < triplesOfPair.length; pair++) {
      if (triplesOfPair[pair] < copies) {
        terms.add(new Bound.Weighted(pairTables.get(pair), copies - triplesOfPair[pair]));
      }
    }
    return terms;
  }
}
