package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.pair.PairTable;
import java.io.Serializable;
import java.util.List;

/**
 * A triple's three pairs, each finishing on its own: what a cell without a table entry is worth.
 */
public final class PairSum implements Serializable {
  private static final long serialVersionUID = 1;
  private final PairTable xy;
  private final PairTable xz;
  private final PairTable yz;

  public PairSum(List<Face> faces) {
    xy = faces.get(0).table();
    xz = faces.get(1).table();
    yz = faces.get(2).table();
  }

  public int optimum() {
    return xy.optimum() + xz.optimum() + yz.optimum();
  }

  /** As {@link Term#lookup}. */
  public int lookup(int x, int y, int z, int[] extra) {
    int a = xy.band.cell(x, y);
    int b = xz.band.cell(x, z);
    int c = yz.band.cell(y, z);
    if ((a | b | c) < 0) {
      return Term.EXCLUDED;
    }
    extra[0] = xy.neither[a] + xz.neither[b] + yz.neither[c];
    extra[1] = xy.first[a] + xz.first[b] + yz.neither[c];
    extra[2] = xy.second[a] + xz.neither[b] + yz.first[c];
    extra[3] = xy.both[a] + xz.first[b] + yz.first[c];
    extra[4] = xy.neither[a] + xz.second[b] + yz.second[c];
    extra[5] = xy.first[a] + xz.both[b] + yz.second[c];
    extra[6] = xy.second[a] + xz.second[b] + yz.both[c];
    extra[7] = xy.both[a] + xz.both[b] + yz.both[c];
    int base = extra[0];
    for (int move = 1; move <= Triple.ALL; move++) {
      base = Math.min(base, extra[move]);
    }
    for (int move = 0; move <= Triple.ALL; move++) {
      extra[move] = Math.min(Term.FAR, extra[move] - base);
    }
    return base;
  }
}
