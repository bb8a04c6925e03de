package dev.tierstar.cli;

import static java.util.Objects.requireNonNull;

import dev.tierstar.checker.Block;
import dev.tierstar.checker.Problem;
import dev.tierstar.checker.Row;
import dev.tierstar.checker.Verdict;
import dev.tierstar.command.Costs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.model.text.Declared;
import dev.tierstar.posteriors.Posteriors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The problem that a user of {@code check} means. A certificate brings its own costs and blocks,
 * under which any alignment can be optimal, so those are held against this.
 *
 * @param alignment what is checked, which names the certificate's sequences
 * @param kept the alignments whose columns were to be kept
 */
record MeantProblem(Readers.Aligned alignment, Costs costs, List<Alignment> kept) {
  private static final String OR_TRUST = ", or take the certificate's word with --trust-costs";

  /**
   * Returns a preset's name, or "given". It fails the check if the certificate has another problem.
   */
  String nameCostsOf(Problem stated) {
    List<Sequence> sequences = sequencesOf(stated);
    List<Alignment> blocks = stated.blocks.stream().flatMap(MeantProblem::alignments).toList();
    Verdict.require(
        canonical(blocks).equals(canonical(kept)),
        kept.isEmpty()
            ? "its bound is only for alignments that keep some rows' columns; name those with --kept"
                + OR_TRUST
            : "the alignments that it keeps are not those of --kept");
    List<CostModel> candidates =
        costs.areGiven()
            ? List.of(costs.costs(Alphabet.of(sequences)))
            : presets().map(CostModel::preset).toList();
    String otherCosts =
        costs.areGiven()
            ? "its matrix or its gap costs are not those that are given"
            : "its costs are not those of a preset; give the options that it was made with"
                + OR_TRUST;
    Optional<CostModel> found =
        candidates.stream()
            .filter(
                each -> Posteriors.formsOf(each).stream().anyMatch(form -> charges(stated, form)))
            .findFirst();
    Verdict.require(found.isPresent(), otherCosts);
    CostModel model = found.orElseThrow();
    var meant = costs.problem(sequences, model, blocks);
    PairWeights weights = LibraryCosts.libraryOf(meant).orElse(null);
    Verdict.require(
        weighs(stated, weights),
        costs.hasLibrary()
            ? "its weights are not those of the library"
            : "its weights are not the weights of these sequences; if a library or another release made them, give that --library"
                + OR_TRUST);
    Verdict.require(charges(stated, meant.costs()), otherCosts);
    return presets()
        .filter(name -> !costs.hasLibrary() && CostModel.preset(name).equals(model))
        .findFirst()
        .orElse("given");
  }

  /** Without a library, every alignment is optimal under {@code trace}. */
  private static Stream<String> presets() {
    return CostModel.PRESETS.stream().filter(name -> !name.equals("trace"));
  }

  /** Rows that have the same residues are matched in their order, as the checker does. */
  private List<Sequence> sequencesOf(Problem stated) {
    Map<String, Deque<Sequence>> byResidues = new HashMap<>();
    for (Sequence row : alignment.sequences()) {
      byResidues
          .computeIfAbsent(row.residues().toUpperCase(Locale.ROOT), unused -> new ArrayDeque<>())
          .add(row);
    }
    return Declared.as(
        alignment.declared(),
        stated.blocks.stream()
            .flatMap(MeantProblem::alignments)
            .flatMap(block -> block.sequences().stream())
            .map(own -> requireNonNull(byResidues.get(own.residues())).remove())
            .toList());
  }

  /** Returns a block's rows as one alignment, or its copies as one each. */
  private static Stream<Alignment> alignments(Block block) {
    List<String> rows = block.rows.stream().map(Row::text).toList();
    return Collections.nCopies(
        block.copies, new Alignment(Collections.nCopies(rows.size(), ""), rows))
        .stream();
  }

  /** Returns those that bind two rows or more, in a form that their order does not change. */
  private static List<String> canonical(List<Alignment> alignments) {
    return alignments.stream()
        .map(Columns::compact)
        .filter(each -> each.rows().size() > 1)
        .map(
            each ->
                each.rows().stream()
                    .map(row -> row.toUpperCase(Locale.ROOT))
                    .sorted()
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }

  private static boolean charges(Problem stated, CostModel model) {
    long[] gaps = {
      model.gapOpen(), model.gapExtend(), model.endGapOpen(), model.endGapExtend(), model.gapGap()
    };
    return Arrays.equals(gaps, stated.gaps)
        && stated
            .letters
            .chars()
            .allMatch(
                a ->
                    stated
                        .letters
                        .chars()
                        .allMatch(
                            b -> stated.matrix[a][b] == model.matrix().cost((char) a, (char) b)));
  }

  private static boolean weighs(Problem stated, @Nullable PairWeights meant) {
    // By the certificate's number of a sequence: the first of the rows that it stands for.
    List<Integer> firsts = new ArrayList<>();
    int rows = 0;
    for (Block block : stated.blocks) {
      for (int i = 0; i < block.rows.size(); i++, rows += block.copies) {
        firsts.add(rows);
        if (meant != null
            && IntStream.of(meant.kinds()).skip(rows).limit(block.copies).distinct().count() > 1) {
          return false;
        }
      }
    }
    firsts.add(rows);
    for (Row own : stated.sequences) {
      int first = firsts.get(own.number());
      boolean hasCopies = firsts.get(own.number() + 1) > first + 1;
      for (int other = own.number() + (hasCopies ? 0 : 1);
          other < stated.sequences.size();
          other++) {
        int second = Math.max(first + 1, firsts.get(other));
        SparseMatrix matrix =
            meant != null && meant.weighs(first, second) ? meant.matrix(first, second) : null;
        if (!Arrays.equals(entries(own.weights().get(other)), entries(matrix))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the two residues and the weight of each pairing that has one. */
  private static int[] entries(int @Nullable [][] byResidue) {
    IntStream.Builder entries = IntStream.builder();
    for (int x = 0; byResidue != null && x < byResidue.length; x++) {
      for (int at = 0; at < byResidue[x].length; at += 2) {
        add(entries, x, byResidue[x][at], byResidue[x][at + 1]);
      }
    }
    return entries.build().toArray();
  }

  private static int[] entries(@Nullable SparseMatrix matrix) {
    IntStream.Builder entries = IntStream.builder();
    for (int x = 0; matrix != null && x < matrix.rows(); x++) {
      for (int at = matrix.start(x); at < matrix.start(x + 1); at++) {
        add(entries, x, matrix.column(at), matrix.value(at));
      }
    }
    return entries.build().toArray();
  }

  private static void add(IntStream.Builder entries, int x, int y, int weight) {
    if (weight != 0) {
      entries.add(x).add(y).add(weight);
    }
  }
}
