package dev.tierstar.tools.score;

import dev.tierstar.model.Alignment;
import java.util.function.Consumer;

/**
 * How much of a reference alignment another one has found.
 *
 * @param pairRecall the share of the reference's pairs of residues that also share a column here
 * @param pairPrecision the share of the pairs here, among the residues that count, that it has too
 * @param columnScore the share of its columns of two or more residues that are here whole
 */
public record Accuracy(double pairRecall, double pairPrecision, double columnScore) {
  /** With {@code coreOnly}, only the reference's columns that have a letter in upper case count. */
  public static Accuracy of(
      Alignment found, Alignment reference, boolean coreOnly, Consumer<String> warnings) {
    SharedRows shared = SharedRows.of(Placed.of(found), Placed.of(reference), warnings);
    return new Agreement(shared, found.columns(), coreOnly).accuracy();
  }
}
