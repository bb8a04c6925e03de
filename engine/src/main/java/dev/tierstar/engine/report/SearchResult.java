package dev.tierstar.engine.report;

import com.google.gson.stream.JsonWriter;
import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.dna.Codons;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The result that a caller is given, and its report.
 *
 * @param searched the alignment of the problem's own sequences
 * @param genes the bases that those were translated from; empty if none was
 * @param figures fields that only some reports have
 * @param standIn whether this is a quick alignment under the default costs, since its weights were
 *     stopped
 */
public record SearchResult(
    Alignment searched,
    List<String> genes,
    Problem problem,
    SearchStatus status,
    String algorithmName,
    Heuristic heuristic,
    Duration elapsed,
    Resources resources,
    Map<String, Long> figures,
    boolean standIn)
    implements Result {
  /** The figure that a resumed search adds. */
  public static final String EXPANDED_BEFORE_RESUME = "expandedBeforeResume";

  /** What a run had to work with, and what it used. */
  public record Resources(
      int threads,
      long memory,
      Traffic traffic,
      int checkpoints,
      double checkpointSeconds,
      Duration serialTime) {}

  /** Whether a result is of genes, whose cost and proof are those of their proteins. */
  public static boolean isOfCodons(Result result) {
    return result instanceof SearchResult own && !own.genes.isEmpty();
  }

  /** Returns the {@link #standIn} of any result. */
  public static boolean isStandIn(Result result) {
    return result instanceof SearchResult own && own.standIn;
  }

  /**
   * Returns what a result's rows are made of: what their file said, or else what the matrix is for,
   * unless the letters cannot be that.
   */
  public static Alphabet alphabet(Result result) {
    List<Sequence> sequences = ((SearchResult) result).problem.sequences();
    SubstitutionMatrix matrix = result.costs().matrix();
    boolean fits =
        matrix.alphabet() == Alphabet.PROTEIN
            || sequences.stream().allMatch(each -> Letters.areNucleotideCodes(each.residues()));
    if (isOfCodons(result)) {
      return Alphabet.DNA;
    }
    return Declared.alphabetOf(sequences).isEmpty() && matrix.letters().length() > 1 && fits
        ? matrix.alphabet()
        : Alphabet.of(sequences);
  }

  /** Says in a few words what a result costs, and what is proved of it. */
  public static String verdict(Result result) {
    return "cost "
        + result.cost()
        + (isOfCodons(result) ? " for the translated proteins" : "")
        + (isStandIn(result) ? " under " + result.costs().matrix().name() : "")
        + (result.optimal()
            ? ", proved optimal"
            : ", not proved optimal: lower bound "
                + result.lowerBound()
                + ", gap "
                + Units.gap(result.cost(), result.lowerBound()));
  }

  @Override
  public Alignment alignment() {
    return genes.isEmpty() ? searched : Codons.align(genes, searched);
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.valueOf(algorithmName.toUpperCase(Locale.ROOT));
  }

  @Override
  public CostModel costs() {
    return problem.costs();
  }

  @Override
  public Optional<Library> library() {
    return LibraryCosts.libraryOf(problem).map(weights -> weights);
  }

  /** The final stops of genes are not searched, and get no confidence. */
  @Override
  public List<Double> confidence() {
    return LibraryCosts.libraryOf(problem)
        .filter(weights -> weights.certainty() > 0)
        .map(
            weights ->
                Arrays.copyOf(Posteriors.confidence(weights, searched), searched.columns() + 1))
        .map(
            shares ->
                IntStream.range(0, alignment().columns())
                    .mapToObj(column -> shares[column / columnsPerResidue()])
                    .toList())
        .orElse(List.of());
  }

  @Override
  public BitSet certainColumns() {
    BitSet certain = new BitSet();
    status.certainColumns().stream()
        .forEach(
            column ->
                certain.set(column * columnsPerResidue(), (column + 1) * columnsPerResidue()));
    return certain;
  }

  @Override
  public long cost() {
    return status.cost();
  }

  @Override
  public long lowerBound() {
    return status.lowerBound();
  }

  @Override
  public long expanded() {
    return status.expanded.sum();
  }

  @Override
  public String report() {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      json.name("cost").value(cost());
      json.name("lowerBound").value(lowerBound());
      json.name("gap").value(cost() - lowerBound());
      json.name("optimal").value(optimal());
      json.name("standIn").value(standIn);
      json.name("codons").value(!genes.isEmpty());
      json.name("algorithm").value(algorithmName);
      json.name("external").value(status.isExternal());
      json.name("heuristic").value(heuristic.toString());
      json.name("expanded").value(expanded());

      json.name("generated").value(status.generated.sum());
      json.name("peakNodes").value(status.peakNodes());
      json.name("seconds").value(elapsed.toMillis() / 1000.0);
      json.name("serialSeconds").value(resources.serialTime.toMillis() / 1000.0);
      json.name("threads").value(resources.threads);
      json.name("memory").value(resources.memory);
      json.name("checkpoints").value(resources.checkpoints);
      json.name("checkpointSeconds").value(Math.round(1000 * resources.checkpointSeconds) / 1000.0);
      for (Map.Entry<String, Long> figure : figures.entrySet()) {
        json.name(figure.getKey()).value(figure.getValue());
      }
      json.name("costs").jsonValue(Identity.describe(costs()).toString());
      writeStore(json.name("store"), resources.traffic);
      json.name("certainColumnsSought")
          .value(heuristic == Heuristic.ORDER || !certainColumns().isEmpty());
      json.name("certainColumns").jsonValue(runs(certainColumns()).toString());
      List<Double> confidence = confidence();
      if (!confidence.isEmpty()) {
        json.name("confidence")
            .jsonValue(
                confidence.stream()
                    .map(share -> Math.round(100 * share) / 100.0)
                    .toList()
                    .toString());
      }
      json.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private int columnsPerResidue() {
    return genes.isEmpty() ? 1 : Codons.SIZE;
  }

  /** Returns the first and the last of each run of columns, counted from 1. */
  private static List<List<Integer>> runs(BitSet columns) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int first = columns.nextSetBit(0);
        first >= 0;
        first = columns.nextSetBit(columns.nextClearBit(first))) {
      runs.add(List.of(first + 1, columns.nextClearBit(first)));
    }
    return runs;
  }

  private static void writeStore(JsonWriter json, Traffic traffic) throws IOException {
    json.beginObject();
    json.name("ram").beginObject().name("peakBytes").value(traffic.peakRamBytes()).endObject();
    for (TierTraffic tier : traffic.tiers()) {
      writeTier(json.name(tier.tier().name()), tier);
    }
    json.name("peakDiskBytes").value(traffic.peakDiskBytes());
    json.name("bytesReadAhead").value(traffic.bytesReadAhead());
    json.name("bytesDemoted").value(traffic.bytesDemoted());
    json.name("recordsStored").value(traffic.recordsAdded());
    json.name("bytesStored").value(traffic.bytesAdded());
    json.endObject();
  }

  private static void writeTier(JsonWriter json, TierTraffic counts) throws IOException {
    json.beginObject();
    json.name("bytesWritten").value(counts.written());
    json.name("bytesRead").value(counts.read());
    json.endObject();
  }
}
