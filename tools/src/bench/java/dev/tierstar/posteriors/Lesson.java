package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.model.tree.Neighbours;
import dev.tierstar.model.tree.SharedWords;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One family as a round meets it, and what is known of its true alignment.
 *
 * <p>References often have only two or three rows, which a network would learn by heart. So a close
 * homologue of such a row takes over its columns, where the first round is sure of their pairing.
 * Those labels are the model's own.
 *
 * @param labels those of the reference's rows come first, and so do those rows in the round
 */
record Lesson(Round round, Alignment reference, boolean isCurated, List<Label> labels) {
  /**
   * A reference is less reliable outside its core. Its pairings there count for this, or if it is
   * not curated for the second.
   */
  private static final double OUTSIDE_CORE = 0.7;

  private static final double OUTSIDE_UNCURATED_CORE = 0.4;

  /**
   * Those references are of distant pairs, which would drown what close ones teach. This share of
   * their draws counts.
   */
  private static final double UNCURATED_DRAWS = 0.5;

  /** Larger families take long, so there only the reference's rows are linked with all others. */
  private static final int ALL_UP_TO = 25;

  private static final int REPRESENTATIVES = 12;

  /** Larger pairs take long, and teach no more. */
  private static final int MOST_CELLS = 250_000;

  /** A homologue takes a row's columns from this identity on. */
  private static final double CLOSE = 0.3;

  /** It needs a pairing of this probability, for this share of the shorter sequence. */
  private static final double SURE = 0.6;

  /** The share of the draws in which any of its homologues may stand in for a row. */
  private static final double STAND_INS = 0.8;

  /**
   * What is known of one sequence.
   *
   * @param source the row of the reference that it is, or takes its columns from
   * @param columns by residue: its column in the reference, or -1 if that is unknown
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Label(int sequence, int source, int[] columns) {}

  /**
   * One family in seven is not folded, so that the model can do without, as long sequences must.
   */
  static Lesson of(Labelled family, Alphabet alphabet) {
    List<String> rows = family.reference().rows();
    List<Sequence> all =
        Stream.concat(family.reference().sequences().stream(), family.homologues().stream())
            .toList();
    Links links = Links.all(all.size());
    if (all.size() > ALL_UP_TO) {
      Links few =
          Links.of(
              all.size(),
              Neighbours.chosen(
                      new SharedWords(all, alphabet, Workers.SERIAL),
                      REPRESENTATIVES,
                      Workers.SERIAL)
                  ::get);
      links = links.where((first, second) -> first < rows.size() || few.has(first, second));
    }
    boolean folds = alphabet == Alphabet.DNA && all.get(0).residues().hashCode() % 7 != 0;
    return new Lesson(
        Round.first(
            all.stream().map(Sequence::residues).toList(), links, alphabet, folds, Workers.SERIAL),
        family.reference(),
        family.isCurated(),
        IntStream.range(0, rows.size())
            .mapToObj(row -> new Label(row, row, Columns.ofResidues(rows.get(row))))
            .toList());
  }

  Evidence voted(Evidence paired, int passes) {
    return passes == 0
        ? paired
        : voted(round.passed(paired, ArrayStore.HEAP, Workers.SERIAL), passes - 1);
  }

  /** Returns the same family as the second round meets it, with labels for close homologues. */
  Lesson next(Parameters parameters) {
    Evidence found =
        voted(round.paired(parameters, ArrayStore.HEAP, Workers.SERIAL), Round.FIRST_PASSES);
    int rows = reference.rows().size();
    List<Label> all = new ArrayList<>(labels);
    for (int homologue = rows; homologue < round.encoded.size(); homologue++) {
      int own = homologue;
      IntStream.of(found.links.of(own))
          .filter(row -> row < rows && found.sequenceWeights.of(own, row).identity() > CLOSE)
          .boxed()
          .max(Comparator.comparingDouble(row -> found.sequenceWeights.of(own, row).identity()))
          .flatMap(row -> label(own, row, found.matrix(own, row)))
          .ifPresent(all::add);
    }
    return new Lesson(round.next(found), reference, isCurated, all);
  }

  /** Draws a pair of two rows or their homologues, unless that has no model or is too large. */
  Optional<Example> draw(Random random) {
    List<Label> pair =
        random.ints(0, reference.rows().size()).distinct().limit(2).boxed().toList().stream()
            .map(row -> standIn(row, random))
            .sorted(Comparator.comparingInt(Label::sequence))
            .toList();
    Label first = pair.get(0);
    Label second = pair.get(1);
    return (isCurated || random.nextDouble() < UNCURATED_DRAWS)
            && round.links.has(first.sequence, second.sequence)
            && round.traits(first.sequence, second.sequence).band().area() <= MOST_CELLS
        ? Optional.of(example(first, second))
        : Optional.empty();
  }

  /** Whether a residue is known to be in the core. */
  boolean isInCore(Label label, int x) {
    return label.columns[x] >= 0 && Character.isUpperCase(letter(label, x));
  }

  private Label standIn(int row, Random random) {
    List<Label> like = labels.stream().filter(label -> label.source == row).toList();
    return like.get(random.nextDouble() < STAND_INS ? random.nextInt(like.size()) : 0);
  }

  private Optional<Label> label(int own, int row, SparseMatrix probabilities) {
    int[] columns = new int[probabilities.rows()];
    Arrays.fill(columns, -1);
    for (int x = 0; x < columns.length; x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        if (probabilities.value(entry) > SURE * ForwardBackward.ONE) {
          columns[x] = labels.get(row).columns[probabilities.column(entry)];
        }
      }
    }
    long known = IntStream.of(columns).filter(column -> column >= 0).count();
    return known > SURE * Math.min(columns.length, probabilities.columns())
        ? Optional.of(new Label(own, row, columns))
        : Optional.empty();
  }

  private Example example(Label first, Label second) {
    StringBuilder upper = new StringBuilder();
    StringBuilder lower = new StringBuilder();
    for (int x = 0, y = 0; x < first.columns.length || y < second.columns.length; ) {
      int above = x < first.columns.length ? first.columns[x] : Integer.MAX_VALUE;
      int below = y < second.columns.length ? second.columns[y] : Integer.MAX_VALUE;
      upper.append(above <= below ? letter(first, x++) : '-');
      lower.append(below <= above && above >= 0 ? letter(second, y++) : '-');
    }
    return new Example(
        round,
        first.sequence,
        second.sequence,
        upper.toString(),
        lower.toString(),
        isCurated ? OUTSIDE_CORE : OUTSIDE_UNCURATED_CORE);
  }

  private char letter(Label label, int x) {
    return label.columns[x] < 0
        ? Example.UNKNOWN
        : reference.rows().get(label.source).charAt(label.columns[x]);
  }
}
