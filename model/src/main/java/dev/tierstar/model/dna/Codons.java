package dev.tierstar.model.dna;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes {@link Frames framed} genes to proteins, and an alignment of those back to the genes. A
 * final stop is no part of a protein.
 */
public final class Codons {
  /** The bases in a codon. */
  public static final int SIZE = 3;

  private Codons() {}

  /** Says where a framed gene has stops before its end, if it has any. */
  static Optional<String> innerStops(String framed, GeneticCode code) {
    String protein = read(framed, code);
    int stop = SIZE * protein.indexOf('*');
    return stop < 0
        ? Optional.empty()
        : Optional.of(
            "has the stop codon "
                + framed.substring(stop, stop + SIZE)
                + " at base "
                + (framed.substring(0, stop).replace("-", "").length() + 1)
                + " of "
                + framed.replace("-", "").length()
                + (stops(protein) > 1 ? ", and " + (stops(protein) - 1) + " more" : ""));
  }

  static int stops(String protein) {
    return (int) protein.chars().filter(residue -> residue == '*').count();
  }

  /** Returns a row of whole codons as amino acids and gaps. A stop or a cut codon is X. */
  public static String translateRow(String row, GeneticCode code) {
    StringBuilder protein = new StringBuilder();
    for (int at = 0; at < row.length(); at += SIZE) {
      String codon = row.substring(at, at + SIZE);
      protein.append(codon.equals("---") ? '-' : codon.contains("-") ? 'X' : code.translate(codon));
    }
    return protein.toString().replace('*', 'X');
  }

  /** Returns a framed gene's protein, in which an inner stop is an unknown residue. */
  static Sequence translate(Sequence gene, String framed, GeneticCode code) {
    return new Sequence(gene.header(), read(framed, code).replace('*', 'X'));
  }

  /**
   * Returns a framed gene's amino acids, with {@code *} for an inner stop. A cut codon is X, and so
   * is a stop that only a cut codon follows.
   */
  static String read(String framed, GeneticCode code) {
    StringBuilder protein = new StringBuilder();
    for (int at = 0; at < framed.length(); at += SIZE) {
      String codon = framed.substring(at, at + SIZE);
      char residue = codon.contains("-") ? 'X' : code.translate(codon);
      int left = framed.length() - at - SIZE;
      if (residue != '*' || at == 0 || left > 0) {
        protein.append(residue == '*' && left == SIZE && framed.endsWith("-") ? 'X' : residue);
      }
    }
    return protein.toString();
  }

  /**
   * Puts each residue's codon in its place. Final stops, if any gene has one, come in three more
   * columns. A column is empty where all its codons lack a base, and must stay to keep the frame.
   */
  public static Alignment align(List<String> genes, Alignment proteins) {
    List<String> rows = new ArrayList<>();
    for (String protein : proteins.rows()) {
      String gene = genes.get(rows.size());
      StringBuilder row = new StringBuilder();
      int at = 0;
      for (int column = 0; column < protein.length(); column++) {
        boolean gap = protein.charAt(column) == '-';
        row.append(gap ? "-".repeat(SIZE) : gene.substring(at, at + SIZE));
        at += gap ? 0 : SIZE;
      }
      rows.add(row + gene.substring(at));
    }
    int columns = rows.stream().mapToInt(String::length).max().orElseThrow();
    return new Alignment(
        proteins.headers(),
        rows.stream().map(row -> row + "-".repeat(columns - row.length())).toList());
  }
}
