package dev.tierstar.tools.fit;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.tree.Identities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Makes from a reference alignment the families that people have, with their true alignments. */
public final class Variants {
  /** Larger families take long to fit to, and are sampled. */
  private static final int MOST_ROWS = 16;

  private Variants() {}

  /** Returns some of a reference's rows. */
  public static Alignment sample(Alignment reference, Random random) {
    int size = reference.rows().size();
    int most = Math.min(size, MOST_ROWS);
    int count = random.nextInt(4) == 0 ? 2 + random.nextInt(most - 1) : most;
    return sample(reference, count, random);
  }

  /** Returns so many of them, or all. */
  public static Alignment sample(Alignment reference, int count, Random random) {
    int size = reference.rows().size();
    return of(
        random
            .ints(0, size)
            .distinct()
            .limit(Math.min(size, count))
            .mapToObj(reference.rows()::get)
            .toList());
  }

  /** Returns a family without the ends of its rows that lie beyond its core, as domains come. */
  public static Alignment domain(Alignment family) {
    int[] core =
        IntStream.range(0, family.columns())
            .filter(
                column ->
                    family.rows().stream()
                        .allMatch(row -> Character.isUpperCase(row.charAt(column))))
            .toArray();
    if (core.length < 20) {
      return family;
    }
    int from = Math.max(0, core[0] - 5);
    int to = Math.min(family.columns(), core[core.length - 1] + 6);
    return of(family.rows().stream().map(row -> row.substring(from, to)).toList());
  }

  /** Makes about every third row a fragment, a split gene, or an isoform that skips an exon. */
  public static Alignment damaged(Alignment family, Random random) {
    List<String> rows = new ArrayList<>();
    for (String row : family.rows()) {
      int length = residues(row);
      int part = Math.max(1, (int) (length * (0.2 + 0.5 * random.nextDouble())));
      int from = random.nextInt(length - part + 1);
      switch (length < 30 ? -1 : random.nextInt(15)) {
        case 0, 1 -> rows.add(keeping(row, from, from + part, true));
        case 2 ->
            rows.add(
                random.nextBoolean()
                    ? keeping(row, 0, part, true)
                    : keeping(row, 0, length - part, false));
        case 3 ->
            rows.addAll(
                List.of(keeping(row, 0, part, true), keeping(row, 0, part + from / 8, false)));
        case 4 -> rows.add(keeping(row, from + part / 4, from + 3 * part / 4, false));
        default -> rows.add(row);
      }
    }
    return of(rows);
  }

  /** Makes about a third of the rows skip one stretch of columns, and a third the next. */
  public static Alignment withEitherExon(Alignment family, Random random) {
    int exon = Math.min(90, family.columns() / 4);
    int[] borders = new int[3];
    borders[0] = exon / 2 + random.nextInt(family.columns() - 3 * exon + 1);
    borders[1] = borders[0] + exon / 3 + random.nextInt(1 + exon - exon / 3);
    borders[2] = borders[1] + exon / 3 + random.nextInt(1 + exon - exon / 3);
    List<String> rows = new ArrayList<>();
    for (String row : family.rows()) {
      int skipped = random.nextInt(3);
      String isoform =
          skipped == 2
              ? row
              : keeping(
                  row,
                  residues(row.substring(0, borders[skipped])),
                  residues(row.substring(0, borders[skipped + 1])),
                  false);
      rows.add(residues(isoform) == 0 ? row : isoform);
    }
    return of(rows);
  }

  /**
   * Returns a few near copies of one row, as the transcripts of one gene are, and some other rows.
   */
  public static Alignment transcripts(Alignment reference, Random random) {
    List<String> rows = new ArrayList<>(sample(reference, random).rows());
    String gene = rows.get(0).toUpperCase(Locale.ROOT);
    String letters = gene.replace("-", "");
    double changed = 0.25 * random.nextDouble() * random.nextDouble();
    List<String> family =
        new ArrayList<>(rows.subList(1, Math.min(rows.size(), 1 + random.nextInt(3))));
    for (int copies = 3 + random.nextInt(3); copies > 0; copies--) {
      char[] copy = gene.toCharArray();
      for (int column = 0; column < copy.length; column++) {
        if (copy[column] != '-' && random.nextDouble() < changed) {
          copy[column] = letters.charAt(random.nextInt(letters.length()));
        }
      }
      family.add(new String(copy));
    }
    return of(family);
  }

  /** Returns the rows that are least like each other, which are the ones that are hard to align. */
  public static Alignment divergent(Alignment reference, int count, Random random) {
    Identities identities = new Identities(reference);
    List<Integer> rest =
        new ArrayList<>(IntStream.range(0, reference.rows().size()).boxed().toList());
    List<Integer> chosen = new ArrayList<>(List.of(rest.remove(random.nextInt(rest.size()))));
    while (chosen.size() < count && !rest.isEmpty()) {
      Integer farthest =
          Collections.min(
              rest,
              Comparator.comparingDouble(
                  row ->
                      chosen.stream()
                          .mapToDouble(identities.of(row)::applyAsDouble)
                          .max()
                          .orElseThrow()));
      rest.remove(farthest);
      chosen.add(farthest);
    }
    return of(chosen.stream().map(reference.rows()::get).toList());
  }

  /** Cuts every third row to between a quarter and a half of its length. */
  public static Alignment withFragments(Alignment family, Random random) {
    List<String> rows = new ArrayList<>(family.rows());
    for (int row = 2; row < rows.size(); row += 3) {
      int length = residues(rows.get(row));
      int part = (int) Math.ceil(length * (1 + random.nextDouble()) / 4);
      int from = random.nextInt(length - part + 1);
      rows.set(row, keeping(rows.get(row), from, from + part, true));
    }
    return of(rows);
  }

  /** Turns to gaps a row's residues outside a range, or else those inside it. */
  private static String keeping(String row, int from, int to, boolean inside) {
    char[] cells = row.toCharArray();
    for (int column = 0, x = 0; column < cells.length; column++) {
      if (cells[column] != '-') {
        cells[column] = (x >= from && x < to) == inside ? cells[column] : '-';
        x++;
      }
    }
    return new String(cells);
  }

  private static int residues(String row) {
    return row.replace("-", "").length();
  }

  private static Alignment of(List<String> rows) {
    return new Alignment(IntStream.range(0, rows.size()).mapToObj(row -> "s" + row).toList(), rows);
  }
}
