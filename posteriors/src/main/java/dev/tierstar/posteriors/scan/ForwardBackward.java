package dev.tierstar.posteriors.scan;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The probability of each pairing of two sequences, by forward and backward scans of a pair model.
 * It is a thread's scratch space, and serves one pair after another.
 *
 * <p>The forward values are kept for one strip of rows at a time. The others are computed again
 * from marks, so memory does not grow with the band's area.
 */
public final class ForwardBackward {
  /** A probability of one, in fixed point. */
  public static final int ONE = 1 << 24;

  public static final int STRIP_CELLS = 1 << 19;

  /** It asks whether to stop once in so many rows. */
  private static final int POLL_ROWS = 32;

  private final Kernel kernel;
  private final int stripCells;
  private final Workers workers;

  // By cell of the strip: the odds of its pairing, and its forward value.
  private double[] odds = {};
  private double[] reaching = {};

  // By row: where the strip has its column 0, and the forward scan's exponent.
  private int[] origins = {};
  private int[] exponents = {};

  private int[] blocks = {};

  /** For each likely pairing, from the last to the first: its row, column and probability. */
  private int[] found = new int[3];

  private int end;

  public ForwardBackward(Kernel kernel, int stripCells, Workers workers) {
    this.kernel = kernel;
    this.stripCells = stripCells;
    this.workers = workers;
  }

  /** Returns the probabilities of at least {@code least}. */
  public SparseMatrix probabilities(PairOdds model, double least) {
    int rows = model.firstSites().length - 1;
    int columns = model.secondSites().length - 1;
    makeRoom(model.band(), columns);
    Scan forward = new Scan(model, false, kernel);
    Scan backward = new Scan(model, true, kernel);
    Deque<Scan.Mark> marks = new ArrayDeque<>();
    for (int x = 0; x < rows; x = fillStrip(model, forward, x)) {
      marks.push(forward.mark());
    }
    double total = forward.total();
    int exponent = forward.exponent();
    end = 0;
    for (int x = rows - 1; x >= 0; x--) {
      if (x < marks.element().row()) {
        marks.pop();
        forward.returnTo(marks.element());
        fillStrip(model, forward, marks.element().row());
      }
      double scale = Math.scalb(1 / total, exponents[x] + backward.exponent() - exponent);
      backward.advance(odds, odds, origins[x]);
      int count = kernel.findLikely(backward, reaching, origins[x], least / scale, blocks);
      join(x, backward, count, scale, least, columns);
    }
    SparseMatrix.Builder pairings = new SparseMatrix.Builder(rows, columns);
    for (int at = end - 3; at >= 0; at -= 3) {
      pairings.add(found[at], found[at + 1], found[at + 2]);
    }
    return pairings.build();
  }

  private void makeRoom(Band band, int columns) {
    int widest = PairingBands.inBlocks(columns);
    int cells =
        (int) Math.min(stripCells, band.area() + (long) Kernel.BLOCK * band.rows()) + widest;
    if (odds.length < cells) {
      odds = new double[Math.max(cells, Math.min(stripCells, 2 * odds.length))];
      reaching = new double[odds.length];
    }
    if (origins.length < band.rows()) {
      origins = new int[band.rows()];
      exponents = new int[band.rows()];
    }
    blocks = blocks.length < widest ? new int[widest] : blocks;
  }

  /** Scans forward from a row until the strip is full, and returns the next. */
  private int fillStrip(PairOdds model, Scan forward, int first) {
    Band band = model.band();
    int x = first;
    for (int cells = 0; x < band.rows() && cells < stripCells; x++) {
      if (x % POLL_ROWS == 0) {
        workers.poll();
      }
      int origin = cells - band.from(x);
      origins[x] = origin;
      exponents[x] = forward.exponent();
      cells = origin + PairingBands.inBlocks(band.to(x));
      model.pairings(x, odds, origin);
      Arrays.fill(odds, origin + band.to(x), cells, 0);
      forward.advance(odds, reaching, origin);
    }
    return x;
  }

  /** Multiplies the two scans' values in the blocks of a row that were found likely. */
  private void join(int x, Scan backward, int count, double scale, double least, int columns) {
    if (found.length < end + 3 * Kernel.BLOCK * count) {
      found = Arrays.copyOf(found, 2 * (end + 3 * Kernel.BLOCK * count));
    }
    for (int i = count - 1; i >= 0; i--) {
      for (int y = Math.min(columns, blocks[i] + Kernel.BLOCK) - 1; y >= blocks[i]; y--) {
        double probability = reaching[origins[x] + y] * backward.paired[Scan.MARGIN + y] * scale;
        if (probability >= least) {
          found[end++] = x;
          found[end++] = y;
          found[end++] = probability < 1 ? (int) (ONE * probability + 0.5) : ONE;
        }
      }
    }
  }
}
