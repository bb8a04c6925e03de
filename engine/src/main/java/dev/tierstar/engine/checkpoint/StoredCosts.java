package dev.tierstar.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.SubstitutionMatrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cost model as stores, journals and reports have it. The names of these components are part of
 * their formats. Reports leave out the last three.
 *
 * @param substitutions the cost of each pair of the letters, row by row
 */
public record StoredCosts(
    String matrix,
    int gapOpen,
    int gapExtend,
    int endGapOpen,
    int endGapExtend,
    int gapGap,
    @Nullable Alphabet alphabet,
    @Nullable String letters,
    @Nullable List<Integer> substitutions) {
  /** Returns the gap costs and the matrix's name. */
  public static StoredCosts briefly(CostModel costs) {
    return of(costs, costs.matrix().name(), null);
  }

  public static StoredCosts inFull(CostModel costs) {
    return named(costs.matrix().name(), costs);
  }

  /** Whether two models charge alike, whatever their matrices are called. */
  static boolean areSame(CostModel one, CostModel other) {
    return named("", one).equals(named("", other));
  }

  CostModel model() {
    int size = requireNonNull(letters).length();
    int[][] table = new int[size][size];
    for (int cell = 0; cell < requireNonNull(substitutions).size(); cell++) {
      table[cell / size][cell % size] = substitutions.get(cell);
    }
    return new CostModel(
        SubstitutionMatrix.ofCosts(matrix, requireNonNull(alphabet), letters, table),
        gapOpen,
        gapExtend,
        endGapOpen,
        endGapExtend,
        gapGap);
  }

  /** A row for '*' is never used: that letter counts as unknown. */
  private static StoredCosts named(String name, CostModel costs) {
    return of(costs, name, costs.matrix().letters().replace("*", ""));
  }

  private static StoredCosts of(CostModel costs, String name, @Nullable String letters) {
    SubstitutionMatrix matrix = costs.matrix();
    return new StoredCosts(
        name,
        costs.gapOpen(),
        costs.gapExtend(),
        costs.endGapOpen(),
        costs.endGapExtend(),
        costs.gapGap(),
        letters == null ? null : matrix.alphabet(),
        letters,
        letters == null
            ? null
            : letters
                .chars()
                .flatMap(
                    row -> letters.chars().map(column -> matrix.cost((char) row, (char) column)))
                .boxed()
                .toList());
  }
}
