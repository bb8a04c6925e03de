package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Anchors;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.Context.Residues;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.Kernel;
import dev.tierstar.posteriors.scan.PairOdds;
import dev.tierstar.posteriors.scan.PairingBands;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * All that one round knows of a family of two sequences or more, from which it makes each pair's
 * model. The first round has the letters alone. The second also has what the first found, and so
 * sees each residue as a profile.
 */
final class Round {
  /** Less probable pairings are dropped. */
  static final double LEAST = 0.01;

  /** So far above the usual identity, a pair has a model of its own. */
  private static final double CLOSE = 0.15;

  /** Ratios of lengths are too rare to fit to beyond this power of e. */
  private static final double LARGEST_RATIO = 1.5;

  /**
   * Longer sequences are mostly compared within a band, whose rows seldom average more than this.
   */
  private static final int WIDEST = 500;

  // The passes of consistency after each round. The last ones make the pairs agree.
  static final int FIRST_PASSES = 1;
  static final int LATER_PASSES = 3;

  final EmissionModel emissions;
  final List<EncodedSequence> encoded;
  final Links links;
  private final @Nullable Evidence earlier;
  private final Recent<Anchors> words;

  /** By sequence: its {@link SequenceWeights#overhangs} at its head, and then at its tail. */
  private final Recent<double[][]> ends;

  private Round(
      EmissionModel emissions,
      List<EncodedSequence> encoded,
      Links links,
      @Nullable Evidence earlier) {
    this.links = links;
    this.emissions = emissions;
    this.encoded = encoded;
    this.earlier = earlier;
    this.words =
        new Recent<>(links, own -> Anchors.of(encoded.get(own).residues(), emissions.alphabet));
    this.ends =
        new Recent<>(
            links,
            own -> {
              SequenceWeights weights = requireNonNull(earlier).sequenceWeights;
              return new double[][] {weights.overhangs(own, true), weights.overhangs(own, false)};
            });
  }

  static Round first(List<String> sequences, Alphabet alphabet, boolean folds, Workers workers) {
    return first(sequences, Links.all(sequences.size()), alphabet, folds, workers);
  }

  /** The same, with a model for only some pairs. */
  static Round first(
      List<String> sequences, Links links, Alphabet alphabet, boolean folds, Workers workers) {
    EmissionModel emissions = EmissionModel.of(alphabet);
    return new Round(
        emissions,
        workers.map(
            sequences,
            each -> {
              workers.poll();
              return EncodedSequence.of(each, folds, emissions);
            }),
        links,
        null);
  }

  /** Returns the round that builds on what this one has found. */
  Round next(Evidence found) {
    return new Round(emissions, encoded, found.links, found);
  }

  /** Takes some probabilities through a pass of {@link Consistency}, and drops them. */
  Evidence passed(Evidence before, ArrayStore arrays, Workers workers) {
    return Consistency.apply(before, new Evidence.Builder(encoded, before.links, arrays), workers);
  }

  /** Returns those of the pair model alone. The first round drops the pairs that share nothing. */
  Evidence paired(Parameters parameters, ArrayStore arrays, Workers workers) {
    Kernel kernel = Kernel.TWINS.choose(cells(), 0);
    Queue<ForwardBackward> spare = new ConcurrentLinkedQueue<>();
    Recent<Residues> residues = new Recent<>(links, own -> residues(own, parameters, kernel));
    Evidence.Builder paired = new Evidence.Builder(encoded, links, arrays);
    Tiling tiling = earlier == null ? new Tiling(encoded, emissions) : null;
    links.forEachByNeighbourhood(
        workers,
        (first, second) -> {
          PairOdds model =
              new PairModel(
                  residues.of(first),
                  residues.of(second),
                  traits(first, second),
                  emissions,
                  parameters,
                  kernel);
          ForwardBackward scans =
              requireNonNullElseGet(
                  spare.poll(),
                  () -> new ForwardBackward(kernel, ForwardBackward.STRIP_CELLS, workers));
          SparseMatrix probabilities = scans.probabilities(model, LEAST);
          spare.add(scans);
          paired.put(first, second, probabilities);
          if (tiling != null) {
            tiling.put(first, second, probabilities);
          }
        });
    return paired.build(tiling != null ? tiling.overlapping(links) : links, parameters);
  }

  /** Returns about the cells of all its pairs. Those of the second round are too few to count. */
  private long cells() {
    long cells = 0;
    for (int first = 0; earlier == null && first < encoded.size(); first++) {
      for (int second : links.after(first)) {
        cells +=
            (long) encoded.get(first).length() * Math.min(WIDEST, encoded.get(second).length());
      }
    }
    return cells;
  }

  Residues residues(int own, Parameters parameters, Kernel kernel) {
    return new Residues(
        encoded.get(own).codes(), Context.of(features(own, parameters), parameters, kernel));
  }

  float[][] features(int own, Parameters parameters) {
    return earlier == null
        ? Features.alone(encoded.get(own), emissions.size)
        : Features.inFamily(own, encoded, emissions.size, earlier, parameters);
  }

  Traits traits(int first, int second) {
    int rows = encoded.get(first).length();
    int columns = encoded.get(second).length();
    double[][] ofEnds = new double[Traits.ENDS][];
    for (boolean head : new boolean[] {true, false}) {
      ofEnds[Traits.end(head, true)] = endTraits(first, second, head);
      ofEnds[Traits.end(head, false)] = endTraits(second, first, head);
    }
    if (earlier == null) {
      int[] anchors = words.of(first).partners(words.of(second));
      int count = 0;
      for (int y : anchors) {
        count += y >= 0 ? 1 : 0;
      }
      double anchored = count / (double) Math.min(rows, columns);
      return new Traits(
          PairingBands.along(anchors, columns),
          new SparseMatrix.Builder(rows, columns).build(),
          new double[] {1, Math.sqrt(anchored)},
          ofEnds);
    }
    SparseMatrix votes = earlier.matrix(first, second);
    SequenceWeights weights = earlier.sequenceWeights;
    double identity = weights.of(first, second).identity() - emissions.usualIdentity;
    double[] pair = {
      1,
      4 * Math.min(identity, CLOSE),
      2 * Math.max(0, identity - CLOSE),
      1 / Math.max(1, weights.depth(first)) + 1 / Math.max(1, weights.depth(second)) - 0.5,
      2 * weights.of(first, second).sureness() - 1
    };
    return new Traits(PairingBands.near(votes, columns), votes, pair, ofEnds);
  }

  /** Returns what bears on whether one end of a sequence overhangs another. */
  private double[] endTraits(int own, int other, boolean head) {
    double ratio = StrictMath.log(encoded.get(own).length() / (double) encoded.get(other).length());
    double longer = Math.sqrt(Math.min(LARGEST_RATIO, Math.max(0, ratio)));
    double shorter = Math.sqrt(Math.min(LARGEST_RATIO, Math.max(0, -ratio)));
    if (earlier == null) {
      return new double[] {1, longer, shorter};
    }
    double[] mine = ends.of(own)[head ? 0 : 1];
    double[] theirs = ends.of(other)[head ? 0 : 1];
    return new double[] {
      1, longer, shorter, Math.sqrt(mine[0]), Math.sqrt(theirs[1]), theirs[0], mine[1]
    };
  }
}
