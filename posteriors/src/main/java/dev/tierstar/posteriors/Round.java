package dev.tierstar.posteriors;

import static java.util.Objects.requireNonNullElseGet;

import dev.tierstar.model.Alphabet;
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

  final EmissionModel emissions;
  final List<EncodedSequence> encoded;
  private final Links links;
  private final ConsistencyWeights consistency;
  private final @Nullable Evidence earlier;

  private Round(
      EmissionModel emissions,
      List<EncodedSequence> encoded,
      Links links,
      ConsistencyWeights consistency,
      @Nullable Evidence earlier) {
    this.consistency = consistency;
    this.links = links;
    this.emissions = emissions;
    this.encoded = encoded;
    this.earlier = earlier;
  }

  static Round first(List<String> sequences, Alphabet alphabet, boolean folds, Workers workers) {
    return first(
        sequences, Links.all(sequences.size()), ConsistencyWeights.EVEN, alphabet, folds, workers);
  }

  /** The same, with a model for only some pairs. */
  static Round first(
      List<String> sequences,
      Links links,
      ConsistencyWeights consistency,
      Alphabet alphabet,
      boolean folds,
      Workers workers) {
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
        consistency,
        null);
  }

  /** Returns the round that builds on what this one has {@link #found}. */
  Round next(Evidence found) {
    return new Round(emissions, encoded, found.links, consistency, found);
  }

  /** Returns the probabilities of the pair model, after one pass of {@link Consistency} or more. */
  Evidence found(Parameters parameters, ArrayStore arrays, Workers workers) {
    Evidence found = paired(parameters, arrays, workers);
    for (ConsistencyWeights.Pass pass :
        earlier == null ? consistency.firstRound() : consistency.secondRound()) {
      found =
          Consistency.apply(
              found,
              pass,
              new Evidence.Builder(encoded, found.links, consistency, pass.keepsTrust(), arrays),
              workers);
    }
    return found;
  }

  /** Returns those of the pair model alone. The first round drops the pairs that share nothing. */
  Evidence paired(Parameters parameters, ArrayStore arrays, Workers workers) {
    Kernel kernel = Kernel.TWINS.choose(cells(), 0);
    Queue<ForwardBackward> spare = new ConcurrentLinkedQueue<>();
    Residues[] residues = new Residues[encoded.size()];
    workers.forEach(
        residues.length, residues.length, own -> residues[own] = residues(own, parameters, kernel));
    Evidence.Builder paired = new Evidence.Builder(encoded, links, consistency, true, arrays);
    Tiling tiling = new Tiling(encoded, emissions);
    links.forEach(
        workers,
        (first, second) -> {
          PairOdds model =
              new PairModel(
                  residues[first],
                  residues[second],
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
          if (earlier == null) {
            tiling.put(first, second, probabilities);
          }
        });
    return paired.build(earlier == null ? tiling.overlapping() : links);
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
    return new Residues(encoded.get(own).codes(), Context.of(features(own), parameters, kernel));
  }

  float[][] features(int own) {
    return earlier == null
        ? Features.alone(encoded.get(own), emissions.size)
        : Features.inFamily(own, encoded, emissions.size, earlier);
  }

  Traits traits(int first, int second) {
    int rows = encoded.get(first).length();
    int columns = encoded.get(second).length();
    double[][] ends = new double[Traits.ENDS][];
    for (boolean head : new boolean[] {true, false}) {
      ends[Traits.end(head, true)] = endTraits(first, second, head);
      ends[Traits.end(head, false)] = endTraits(second, first, head);
    }
    if (earlier == null) {
      int[] anchors = encoded.get(first).words().partners(encoded.get(second).words());
      int count = 0;
      for (int y : anchors) {
        count += y >= 0 ? 1 : 0;
      }
      double anchored = count / (double) Math.min(rows, columns);
      return new Traits(
          PairingBands.along(anchors, columns),
          new SparseMatrix.Builder(rows, columns).build(),
          new double[] {1, Math.sqrt(anchored)},
          ends);
    }
    SparseMatrix votes = earlier.matrix(first, second);
    double identity =
        earlier.sequenceWeights.of(first, second).identity() - emissions.usualIdentity;
    double[] pair = {
      1,
      4 * Math.min(identity, CLOSE),
      2 * Math.max(0, identity - CLOSE),
      2 / Math.max(1, earlier.sequenceWeights.profileVotes()) - 0.5
    };
    return new Traits(PairingBands.near(votes, columns), votes, pair, ends);
  }

  /** Returns what bears on whether one end of a sequence overhangs another. */
  private double[] endTraits(int own, int other, boolean head) {
    double ratio = StrictMath.log(encoded.get(own).length() / (double) encoded.get(other).length());
    double longer = Math.sqrt(Math.min(LARGEST_RATIO, Math.max(0, ratio)));
    double shorter = Math.sqrt(Math.min(LARGEST_RATIO, Math.max(0, -ratio)));
    if (earlier == null) {
      return new double[] {1, longer, shorter};
    }
    SequenceWeights sequenceWeights = earlier.sequenceWeights;
    return new double[] {
      1,
      longer,
      shorter,
      Math.sqrt(sequenceWeights.overhangs(own, head)),
      Math.sqrt(sequenceWeights.isOverhung(other, head)),
      sequenceWeights.overhangs(other, head),
      sequenceWeights.isOverhung(own, head)
    };
  }
}
