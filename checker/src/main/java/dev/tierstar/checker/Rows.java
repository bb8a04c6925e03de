package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Prices aligned rows by the objective's definition, a pair and a column at a time. */
final class Rows {
  private Rows() {}

  /** Whether they have one length, and no row or column has only gaps. */
  static boolean areAligned(List<Row> rows) {
    int length = rows.get(0).text().length();
    return rows.stream().allMatch(row -> row.text().length() == length && row.taken()[length] > 0)
        && filled(rows).length == length;
  }

  private static int[] filled(List<Row> rows) {
    return rows.stream()
        .flatMapToInt(row -> IntStream.of(row.columns()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns the cost of an alignment, which must be one of the problem's. */
  static long cost(Problem problem, List<String> texts) {
    List<String> left = new ArrayList<>(texts);
    List<String> residues = new ArrayList<>(texts.stream().map(t -> t.replace("-", "")).toList());
    List<Row> all = new ArrayList<>();
    for (Block block : problem.blocks) {
      for (int i = 0; i < block.size; i++) {
        Row own = block.rows.get(i / block.copies);
        int at = residues.indexOf(own.text().replace("-", ""));
        require(at >= 0, "no row is sequence " + own.number());
        residues.remove(at);
        all.add(Row.of(own.number(), left.remove(at), own.weights()));
      }
      List<Row> found = all.subList(all.size() - block.size, all.size());
      int[] columns = filled(found);
      for (int i = 0; i < block.size && block.copies == 1; i++) {
        for (int at = 0; at < Math.max(columns.length, block.length); at++) {
          boolean has = at < columns.length && found.get(i).has(columns[at]);
          require(has == block.rows.get(i).has(at), "it has moved the columns of a block");
        }
      }
    }
    require(left.isEmpty(), "it has more rows than the certificate");
    require(areAligned(all), "its rows differ in length, or a column has only gaps");
    return priced(problem, all);
  }

  /** Returns what a block costs as an alignment of its own. */
  static long cost(Problem problem, Block block) {
    Row first = block.rows.get(0);
    long ofCopies = Math.multiplyExact(block.insertedPairs(0), priced(problem, first, first));
    return block.copies > 1 ? ofCopies : priced(problem, block.rows);
  }

  private static long priced(Problem problem, List<Row> rows) {
    return IntStream.range(0, rows.size() * rows.size())
        .parallel()
        .filter(pair -> pair / rows.size() < pair % rows.size())
        .mapToLong(
            pair -> priced(problem, rows.get(pair / rows.size()), rows.get(pair % rows.size())))
        .reduce(0, Math::addExact);
  }

  private static long priced(Problem problem, Row upper, Row lower) {
    int[][] weights = upper.weights().get(lower.number());
    long cost = 0;
    for (int at = 0; at < upper.text().length(); at++) {
      Row gapped = upper.has(at) ? lower : upper;
      if (upper.has(at) && lower.has(at)) {
        cost += problem.matrix[upper.text().charAt(at)][lower.text().charAt(at)];
        for (int i = 0, x = upper.taken()[at]; weights != null && i < weights[x].length; i += 2) {
          cost -= weights[x][i] == lower.taken()[at] ? weights[x][i + 1] : 0;
        }
      } else if (upper.has(at) || lower.has(at)) {
        boolean goesOn = upper.has(at - 1) == upper.has(at) && lower.has(at - 1) == lower.has(at);
        cost += problem.extend(gapped, at) + (goesOn ? 0 : problem.open(gapped, at));
      } else {
        cost += problem.gapGap;
      }
    }
    return cost;
  }
}
