package dev.tierstar.model.dna;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.SubstitutionMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a gene's codons start, by aligning its bases with a relative's protein. A codon may
 * lack bases: at either end for little, and elsewhere as a frameshift.
 *
 * <p>A <em>framed</em> gene has a {@code -} for each base that a codon lacks.
 */
final class Frames {
  // In BLOSUM62's units. A stop costs less than the two frameshifts that would hide it.
  private static final int GAP = 5;
  private static final int OFF_FRAME = 8;
  private static final int FRAMESHIFT = 25;
  private static final int STOP = 30;

  private static final SubstitutionMatrix MATRIX = CostModel.protein().matrix();

  /** So many bases are lacking before a position, and others before that. */
  private record Lack(int position, int bases, @Nullable Lack earlier) {}

  /** By the relative's residues that have been passed: the least cost, and how it is had. */
  private static final class Row {
    final int[] costs;
    final @Nullable Lack[] lacks;

    Row(int size) {
      costs = new int[size];
      lacks = new Lack[size];
    }

    void offer(int at, int cost, @Nullable Lack lack) {
      if (cost < costs[at]) {
        costs[at] = cost;
        lacks[at] = lack;
      }
    }
  }

  private final String bases;
  private final String relative;
  private final GeneticCode code;

  /** By the bases that have been taken, in a ring. */
  private final Row[] rows = new Row[Codons.SIZE + 1];

  private Frames(String bases, String relative, GeneticCode code) {
    this.bases = bases;
    this.relative = relative;
    this.code = code;
    Arrays.setAll(rows, unused -> new Row(relative.length() + 1));
  }

  /** Returns a gene framed so that it is most like a protein. */
  static String like(String bases, String relative, GeneticCode code) {
    return new Frames(bases, relative, code).solve();
  }

  /** Returns a gene whose first codon lacks so many bases. */
  static String shifted(String bases, int lacking) {
    String framed = "-".repeat(lacking) + bases;
    return framed + "-".repeat(Math.floorMod(-framed.length(), Codons.SIZE));
  }

  private String solve() {
    for (int taken = 1; taken <= bases.length(); taken++) {
      fill(taken);
    }
    Row last = row(bases.length());
    int end = 0;
    for (int at = 1; at < last.costs.length; at++) {
      end = last.costs[at] < last.costs[end] ? at : end;
    }
    StringBuilder framed = new StringBuilder(bases);
    for (Lack lack = last.lacks[end]; lack != null; lack = lack.earlier) {
      framed.insert(lack.position, "-".repeat(lack.bases));
    }
    return framed.toString();
  }

  private void fill(int taken) {
    Row row = row(taken);
    Arrays.fill(row.costs, Integer.MAX_VALUE);
    if (taken >= Codons.SIZE) {
      takeCodon(row, row(taken - Codons.SIZE), taken);
    }
    for (int size = 1; size < Codons.SIZE && size <= taken; size++) {
      takePart(row, taken, size);
    }
    for (int at = 1; at < row.costs.length; at++) {
      row.offer(at, row.costs[at - 1] + GAP, row.lacks[at - 1]);
    }
  }

  private void takeCodon(Row row, Row before, int taken) {
    char residue = code.translate(bases.substring(taken - Codons.SIZE, taken));
    int stop = residue == '*' && taken + Codons.SIZE <= bases.length() ? STOP : 0;
    for (int at = 0; at < row.costs.length; at++) {
      if (at > 0) {
        int pairing = residue == '*' ? stop : MATRIX.cost(residue, relative.charAt(at - 1));
        row.offer(at, before.costs[at - 1] + pairing, before.lacks[at - 1]);
      }
      boolean overhangs = at == 0 || at == relative.length();
      row.offer(at, before.costs[at] + stop + (overhangs ? 0 : GAP), before.lacks[at]);
    }
  }

  /** The part of a codon stands for a residue of the relative, or for none. */
  private void takePart(Row row, int taken, int size) {
    Row before = row(taken - size);
    int price = taken == size ? OFF_FRAME : taken == bases.length() ? 1 : FRAMESHIFT;
    for (int at = 0; at < row.costs.length; at++) {
      int from = at > 0 && before.costs[at - 1] <= before.costs[at] ? at - 1 : at;
      if (before.costs[from] + price < row.costs[at]) {
        row.offer(
            at,
            before.costs[from] + price,
            new Lack(taken == size ? 0 : taken, Codons.SIZE - size, before.lacks[from]));
      }
    }
  }

  private Row row(int taken) {
    return rows[taken % rows.length];
  }
}
