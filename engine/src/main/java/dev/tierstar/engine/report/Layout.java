package dev.tierstar.engine.report;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Names;
import dev.tierstar.posteriors.Confidence;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rows and columns that are written of an alignment, and what is known of each. */
public final class Layout {
  /** Some residues of a row in a run, as a report lists them. Rows and residues count from 1. */
  public record Run(int row, String name, int first, int last, String residues) {}

  private final Whole whole;
  private final Selection selection;

  /** The written columns, as the whole numbers them. */
  private final int[] written;

  /** By row: its number among those that have residues. */
  private final int[] ratedRows;

  public Layout(Whole whole, Selection selection) {
    List<String> rows = whole.rows().rows();
    this.whole = whole;
    this.selection = selection;
    this.ratedRows = new int[rows.size()];
    for (int row = 1; row < ratedRows.length; row++) {
      ratedRows[row] = ratedRows[row - 1] + (Columns.isEmpty(rows.get(row - 1)) ? 0 : 1);
    }
    this.written = IntStream.of(whole.columns()).filter(isOccupied().and(isTrusted())).toArray();
  }

  public Selection selection() {
    return selection;
  }

  public Alphabet alphabet() {
    return whole.alphabet();
  }

  public boolean isRated() {
    return whole.confidence().get().isPresent();
  }

  /** Returns the number of columns that the selection had to choose from. */
  public int columns() {
    return whole.columns().length;
  }

  public int columnsKept() {
    return written.length;
  }

  public long residuesMasked() {
    return residuesIn(masked());
  }

  public Alignment alignment() {
    List<String> rows = new ArrayList<>(Columns.only(whole.rows(), written).rows());
    char unknown = alphabet() == Alphabet.DNA ? 'N' : 'X';
    for (int row = 0; selection.mask() != null && row < rows.size(); row++) {
      char[] cells = rows.get(row).toCharArray();
      for (int at = 0; at < cells.length; at++) {
        if (cells[at] != '-' && isMasked(row, written[at])) {
          cells[at] = Character.isLowerCase(cells[at]) ? Character.toLowerCase(unknown) : unknown;
        }
      }
      rows.set(row, new String(cells));
    }
    return new Alignment(whole.rows().headers(), rows, whole.annotations().apply(written));
  }

  public BitSet certainColumns() {
    return certainOf(written);
  }

  /** Returns none unless it is rated. */
  public List<Double> confidence() {
    return confidenceOf(written);
  }

  /** Returns views, since boxed numbers for every residue of some genomes would fill the heap. */
  public List<List<Double>> residueConfidence() {
    return IntStream.range(0, isRated() ? ratedRows.length : 0).mapToObj(this::ofRow).toList();
  }

  /** Returns the residues of the columns that are not written. */
  List<Run> leftOut() {
    BitSet inside = inside();
    return runs(row -> column -> !inside.get(column));
  }

  /** Returns the certain columns before any is left out. */
  BitSet allCertainColumns() {
    return certainOf(IntStream.range(0, whole.rows().columns()).toArray());
  }

  /** Adds its fields to a report, in which columns count from 1 before any is left out. */
  public void report(JsonWriter json, boolean hasKeptLength) throws IOException {
    List<Double> confidence = confidenceOf(IntStream.range(0, whole.rows().columns()).toArray());
    if (!confidence.isEmpty()) {
      json.name("confidence").jsonValue(confidence.toString());
    }
    json.name("columns").value(columns());
    json.name("columnsKept").value(columnsKept());
    List<Run> masked = masked();
    json.name("residuesMasked").value(residuesIn(masked));
    if (hasKeptLength || selection.dropsColumns()) {
      int[] numbers = IntStream.of(written).map(column -> Math.max(0, column + 1)).toArray();
      json.name("keptColumns").jsonValue(Arrays.toString(numbers));
      json.name("leftOut").jsonValue(Json.of(leftOut()));
    }
    if (selection.mask() != null) {
      json.name("masked").jsonValue(Json.of(masked));
    }
  }

  /** A codon counts as a residue if it has any base, so that it is kept or dropped whole. */
  private IntPredicate isOccupied() {
    Double least = selection.occupancy();
    if (least == null) {
      return column -> true;
    }
    int[] residues = new int[whole.rows().columns() / whole.unit()];
    for (String row : whole.rows().rows()) {
      for (int column = 0, last = -1; column < row.length(); column++) {
        if (row.charAt(column) != '-' && column / whole.unit() > last) {
          last = column / whole.unit();
          residues[last]++;
        }
      }
    }
    return column ->
        (column < 0 ? 0 : residues[column / whole.unit()]) / (double) ratedRows.length >= least;
  }

  private IntPredicate isTrusted() {
    Double least = selection.trim();
    return least == null || !isRated() ? column -> true : column -> ofColumn(column) >= least;
  }

  private boolean isMasked(int row, int column) {
    Double least = selection.mask();
    return least != null && isRated() && ofResidue(row, column) < least;
  }

  private List<Run> masked() {
    if (selection.mask() == null) {
      return List.of();
    }
    BitSet inside = inside();
    return runs(row -> column -> inside.get(column) && isMasked(row, column));
  }

  private static long residuesIn(List<Run> runs) {
    return runs.stream().mapToLong(run -> run.residues.length()).sum();
  }

  private BitSet inside() {
    BitSet inside = new BitSet();
    IntStream.of(written).filter(column -> column >= 0).forEach(inside::set);
    return inside;
  }

  /** Returns the residues whose columns pass their row's test. */
  private List<Run> runs(IntFunction<IntPredicate> tests) {
    List<Run> runs = new ArrayList<>();
    for (int row = 0; row < ratedRows.length; row++) {
      String name = Names.of(whole.rows().headers().get(row));
      String residues = whole.rows().rows().get(row).replace("-", "");
      int[] columns = Columns.ofResidues(whole.rows().rows().get(row));
      IntPredicate test = tests.apply(row);
      for (int from = 0, to = 0; from < columns.length; from = ++to) {
        while (to < columns.length && test.test(columns[to])) {
          to++;
        }
        if (to > from) {
          runs.add(new Run(row + 1, name, from + 1, to, residues.substring(from, to)));
        }
      }
    }
    return runs;
  }

  private BitSet certainOf(int[] columns) {
    BitSet certain = new BitSet();
    for (int at = 0; at < columns.length; at++) {
      certain.set(at, columns[at] >= 0 && whole.certain().get(columns[at] / whole.unit()));
    }
    return certain;
  }

  private List<Double> confidenceOf(int[] columns) {
    return isRated() ? IntStream.of(columns).mapToObj(this::ofColumn).toList() : List.of();
  }

  private List<Double> ofRow(int row) {
    String cells = whole.rows().rows().get(row);
    return new AbstractList<>() {
      @Override
      public Double get(int at) {
        return written[at] < 0 || cells.charAt(written[at]) == '-'
            ? Double.NaN
            : ofResidue(row, written[at]);
      }

      @Override
      public int size() {
        return written.length;
      }
    };
  }

  private double ofColumn(int column) {
    return column < 0 ? 0 : rounded(rating().ofColumn(column / whole.unit()));
  }

  private double ofResidue(int row, int column) {
    return rounded(rating().ofResidue(ratedRows[row], column / whole.unit()));
  }

  private Confidence rating() {
    return whole.confidence().get().orElseThrow();
  }

  /** A selection goes by the figure that the report shows. */
  private static double rounded(double share) {
    return Math.round(100 * share) / 100.0;
  }
}
