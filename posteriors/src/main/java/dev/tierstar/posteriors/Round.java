package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one round knows of a family, from which it makes each pair's model. The first round has
 * the letters alone. The second also has what the first found, and so sees each residue as a
 * profile.
 */
public final class Round {
  /** Identities further from the usual one are too rare to fit to, and count as this far. */
  private static final double IDENTITY_RANGE = 0.2;

  /** About the mean, so that the plain weights describe a usual family. */
  private static final double USUAL_FLUSH = 0.7;

  /** Less probable pairings are dropped. */
  private static final double LEAST = 0.01;

  /** The residues at an end of a sequence that say whether it is flush with another. */
  private static final int END = 6;

  private final Chemistry chemistry;
  private final List<Residues> residues;
  private final @Nullable PairMatrices earlier;
  private final double flush;

  private Round(Chemistry chemistry, List<Residues> residues, @Nullable PairMatrices earlier) {
    this.chemistry = chemistry;
    this.residues = residues;
    this.earlier = earlier;
    double sum = 0;
    for (int first = 0; first < residues.size(); first++) {
      for (int second = 0; second < residues.size(); second++) {
        sum += first == second ? 0 : flush(first, second) - USUAL_FLUSH;
      }
    }
    this.flush = sum / Math.max(1, residues.size() * (residues.size() - 1));
  }

  public static Round first(List<Sequence> sequences, Alphabet alphabet) {
    Chemistry chemistry = new Chemistry(alphabet);
    return new Round(
        chemistry,
        sequences.stream()
            .map(sequence -> new Residues(chemistry.encode(sequence.residues()), chemistry))
            .toList(),
        null);
  }

  /** Runs this round, and returns the one that builds on it. */
  public Round next(Parameters parameters, Workers workers) {
    PairMatrices found = Consistency.apply(probabilities(parameters, workers), workers);
    List<byte[]> codes = residues.stream().map(each -> each.codes).toList();
    Residues[] informed = new Residues[codes.size()];
    workers.forEach(
        informed.length, own -> informed[own] = Residues.informed(own, codes, found, chemistry));
    return new Round(chemistry, List.of(informed), found);
  }

  public PairOdds model(int first, int second, Parameters parameters) {
    Residues rows = residues.get(first);
    Residues columns = residues.get(second);
    Band band =
        earlier == null
            ? Band.of(rows.codes, columns.codes, chemistry)
            : Band.near(earlier.matrix(first, second), columns.length());
    return new PairModel(
        rows, columns, chemistry, parameters, band, identity(first, second), flush);
  }

  public PairMatrices probabilities(Parameters parameters, Workers workers) {
    return PairMatrices.of(
        residues.size(),
        Shelf.HEAP,
        workers,
        (first, second) ->
            ForwardBackward.probabilities(model(first, second, parameters), LEAST, workers));
  }

  private double identity(int first, int second) {
    if (earlier == null) {
      return 0;
    }
    SparseMatrix pairings = earlier.matrix(first, second);
    long equal = 0;
    long all = ForwardBackward.ONE;
    for (int x = 0; x < pairings.rows(); x++) {
      for (int entry = pairings.start(x); entry < pairings.start(x + 1); entry++) {
        all += pairings.value(entry);
        equal +=
            residues.get(first).codes[x] == residues.get(second).codes[pairings.column(entry)]
                ? pairings.value(entry)
                : 0;
      }
    }
    return Math.max(
        -IDENTITY_RANGE, Math.min(IDENTITY_RANGE, equal / (double) all - chemistry.usualIdentity));
  }

  /**
   * Returns how far the first sequence's ends have partners; in round 1, the ratio of the lengths.
   */
  private double flush(int first, int second) {
    int length = residues.get(first).length();
    if (earlier == null) {
      int other = residues.get(second).length();
      return Math.min(length, other) / (double) Math.max(length, other);
    }
    SparseMatrix pairings = earlier.matrix(first, second);
    int count = Math.min(END, length);
    long paired = 0;
    for (int x = 0; x < count; x++) {
      paired += pairings.rowSum(x) + pairings.rowSum(length - 1 - x);
    }
    return paired / (2.0 * count * ForwardBackward.ONE);
  }
}
