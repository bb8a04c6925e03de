package dev.tierstar.tools.concat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Alignments side by side, with one row for each taxon, in the order in which those first come. */
public final class Supermatrix {
  private record Partition(String name, Alphabet alphabet, int first, int last) {}

  private final @Nullable String delimiter;
  private final boolean keepsLongest;
  private final Map<String, StringBuilder> byTaxon = new LinkedHashMap<>();
  private final List<Partition> partitions = new ArrayList<>();
  private int columns;
  private int rowsLeftOut;

  /**
   * A taxon is a row's name, up to the delimiter if there is one.
   *
   * @param keepsLongest whether a taxon may have several rows in a family, of which that is kept
   */
  public Supermatrix(@Nullable String delimiter, boolean keepsLongest) {
    if (delimiter != null && delimiter.isEmpty()) {
      throw new InputException("--taxon-delimiter cannot be empty");
    }
    this.delimiter = delimiter;
    this.keepsLongest = keepsLongest;
  }

  /** Throws {@link InputException} for a row that has no taxon, or has another row's. */
  public void add(String name, String file, Readers.Aligned family) {
    List<String> rows = family.alignment().rows();
    Map<String, Integer> chosen = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (Columns.isEmpty(rows.get(row))) {
        continue;
      }
      String taxon = taxonOf(family, file, row);
      Integer rival = chosen.putIfAbsent(taxon, row);
      if (rival != null && !keepsLongest) {
        throw new InputException(
            family.where(file, row)
                + " and "
                + Names.quoted(Names.of(family.alignment().headers().get(rival)))
                + " are both of the taxon "
                + Names.quoted(taxon)
                + "; remove one, or add --keep-longest");
      } else if (rival != null) {
        rowsLeftOut++;
        chosen.put(taxon, residues(rows.get(row)) > residues(rows.get(rival)) ? row : rival);
      }
    }
    chosen.forEach(
        (taxon, row) ->
            padded(byTaxon.computeIfAbsent(taxon, unused -> new StringBuilder()))
                .append(rows.get(row)));
    int first = columns + 1;
    columns += family.alignment().columns();
    partitions.add(new Partition(name, Alphabet.of(family.sequences()), first, columns));
  }

  public Alignment alignment() {
    return new Alignment(
        List.copyOf(byTaxon.keySet()),
        byTaxon.values().stream().map(row -> padded(row).toString()).toList());
  }

  /** One that has any protein is protein. */
  public Alphabet alphabet() {
    return has(Alphabet.PROTEIN) ? Alphabet.PROTEIN : Alphabet.DNA;
  }

  /** Returns a line for each family, as IQ-TREE and RAxML read them. */
  public String partitions() {
    List<String> names =
        Names.distinct(
            partitions.stream().map(each -> each.name.replaceAll("\\W", "_")).toList(),
            Integer.MAX_VALUE);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < names.size(); i++) {
      Partition own = partitions.get(i);
      text.append(own.alphabet == Alphabet.DNA ? "DNA" : "LG")
          .append(", %s = %d-%d\n".formatted(names.get(i), own.first, own.last));
    }
    return text.toString();
  }

  public String summary() {
    return "joined %d families into %d columns for %d taxa%s"
        .formatted(
            partitions.size(),
            columns,
            byTaxon.size(),
            rowsLeftOut == 0 ? "" : ", and left out " + rowsLeftOut + " shorter rows");
  }

  /** Warns of what is likely a mistake. */
  public void check(Consumer<String> warnings) {
    if (has(Alphabet.PROTEIN) && has(Alphabet.DNA)) {
      warnings.accept(
          "some families are protein and some DNA, which a tree program learns only from --partitions");
    }
    boolean areApart =
        byTaxon.values().stream().allMatch(row -> partitionsWith(row) < 2) && partitions.size() > 1;
    if (areApart) {
      warnings.accept(
          "no taxon is in two families; if names are like 'HUMAN@gene', add --taxon-delimiter @");
    }
  }

  private long partitionsWith(StringBuilder row) {
    return partitions.stream()
        .filter(
            each ->
                each.last <= row.length()
                    && !Columns.isEmpty(row.substring(each.first - 1, each.last)))
        .limit(2)
        .count();
  }

  private boolean has(Alphabet alphabet) {
    return partitions.stream().anyMatch(each -> each.alphabet == alphabet);
  }

  private String taxonOf(Readers.Aligned family, String file, int row) {
    String name = Names.of(family.alignment().headers().get(row));
    int end = delimiter == null ? -1 : name.indexOf(delimiter);
    if (name.isEmpty() || end == 0) {
      throw new InputException(family.where(file, row) + " names no taxon");
    }
    return end < 0 ? name : name.substring(0, end);
  }

  private StringBuilder padded(StringBuilder row) {
    return row.append("-".repeat(columns - row.length()));
  }

  private static long residues(String row) {
    return row.chars().filter(cell -> cell != '-').count();
  }
}
