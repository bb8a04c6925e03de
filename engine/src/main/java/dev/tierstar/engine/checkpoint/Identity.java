package dev.tierstar.engine.checkpoint;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.MatrixCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.BlockProblems;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PackedWeights;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.text.Declared;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a store's search is, which never changes but to gain its weights. Its JSON form is part of
 * the store format.
 *
 * @param threads the number that the search began with
 * @param genes the bases that each sequence was translated from; empty if none was
 * @param kept the alignments whose columns are kept. Their rows are the problem's first, but for
 *     those that hold only gaps.
 * @param packed the weights as they were read, while its problem still lacks them
 */
public record Identity(
    Problem problem,
    Map<String, String> options,
    int threads,
    List<String> genes,
    List<Alignment> kept,
    @Nullable String packed) {
  /** A store finds its cold folder by itself, since that can move. */
  public Identity {
    options = new TreeMap<>(options);
    options.remove("cold-dir");
  }

  public Identity(
      Problem problem,
      Map<String, String> options,
      int threads,
      List<String> genes,
      List<Alignment> kept) {
    this(problem, options, threads, genes, kept, null);
  }

  /** For sequences that were not translated, and have no columns to keep. */
  public Identity(Problem problem, Map<String, String> options, int threads) {
    this(problem, options, threads, List.of(), List.of());
  }

  /**
   * Reads the identity of the store in a directory, whose weights are yet to be {@link #unpacked}.
   */
  public static Identity readPacked(Path directory) {
    String text = StoreDirectory.identity(directory);
    SpaceIdentity.parse(text)
        .ifPresent(
            other -> {
              throw new InputException(
                  directory + " holds a search of '" + other.space() + "', and no alignment");
            });
    return parsePacked(text);
  }

  /** Reads what {@link #toJson} wrote, onto the heap. */
  public static Identity parse(String text) {
    return parsePacked(text).unpacked(Shelf.HEAP);
  }

  private static Identity parsePacked(String text) {
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    List<Sequence> sequences = new ArrayList<>();
    List<String> genes = new ArrayList<>();
    for (JsonElement element : json.getAsJsonArray("sequences")) {
      JsonObject sequence = element.getAsJsonObject();
      sequences.add(
          new Sequence(
              sequence.get("header").getAsString(), sequence.get("residues").getAsString()));
      if (sequence.has("gene")) {
        genes.add(sequence.get("gene").getAsString());
      }
    }
    Map<String, String> options = new TreeMap<>();
    json.getAsJsonObject("options")
        .asMap()
        .forEach((name, value) -> options.put(name, value.getAsString()));
    return new Identity(
        new Problem(
            Declared.as(
                Optional.ofNullable(json.get("declared"))
                    .map(name -> Alphabet.valueOf(name.getAsString())),
                sequences),
            readCosts(json.getAsJsonObject("costs"))),
        options,
        json.get("threads").getAsInt(),
        genes,
        json.has("kept") ? readKept(json, sequences) : List.of(),
        json.has("library") ? json.get("library").getAsString() : null);
  }

  /** Returns this identity with any packed weights in its problem, and on a shelf. */
  public Identity unpacked(Shelf shelf) {
    return packed == null ? this : with(PackedWeights.unpack(packed, problem.sequences(), shelf));
  }

  /** Whether its costs ask for weights that have yet to be computed. */
  public boolean awaitsWeights() {
    return Posteriors.areWanted(problem.costs())
        && packed == null
        && LibraryCosts.libraryOf(problem).isEmpty();
  }

  /** Returns this identity with the weights that it awaits. */
  public Identity with(PairWeights weights) {
    return new Identity(
        LibraryCosts.problem(problem.sequences(), problem.costs(), weights),
        options,
        threads,
        genes,
        kept);
  }

  /** Returns this identity with other costs, and no weights. */
  public Identity under(CostModel costs) {
    return new Identity(new Problem(problem.sequences(), costs), options, threads, genes, kept);
  }

  /** Returns the problem that is searched, in which some rows may be one block. */
  public Problem searched(Shelf shelf, Workers workers) {
    return BlockProblems.of(problem, Grouping.of(problem, kept), shelf, workers);
  }

  /** Returns the problem that would be searched, if it had no weights. */
  public Problem unweighted() {
    return BlockProblems.of(
        LibraryCosts.lettersOf(problem), Grouping.of(problem, kept), Shelf.HEAP, Workers.SERIAL);
  }

  /** Throws {@link InputException} unless a store of this search can serve another. */
  public void requireSameProblem(Identity wanted, String store) {
    boolean sameInput =
        problem.sequences().equals(wanted.problem.sequences())
            && genes.equals(wanted.genes)
            && blocks().equals(wanted.blocks());
    if (!sameInput || !chargesAs(wanted)) {
      throw new InputException(
          store
              + " holds a search made for "
              + (sameInput
                  ? "other costs (" + problem.costs().matrix().name() + "); name those, or"
                  : "another input;")
              + " use a new directory");
    }
  }

  private List<Alignment> blocks() {
    return kept.stream().map(Columns::compact).toList();
  }

  /**
   * Whether another identity has the same costs, whatever its matrix is called. Computed weights
   * serve one that awaits them, even if another release's model made them, and so do the gap costs
   * that went with them.
   */
  private boolean chargesAs(Identity other) {
    JsonObject mine = writeCosts();
    JsonObject theirs = other.writeCosts();
    mine.remove("matrix");
    theirs.remove("matrix");
    Optional<String> weights = packedLibrary();
    Optional<String> others = other.packedLibrary();
    boolean sameWeights =
        other.awaitsWeights()
            ? awaitsWeights() || weights.filter(PackedWeights::areProbabilities).isPresent()
            : !awaitsWeights()
                && weights.isPresent() == others.isPresent()
                && (weights.isEmpty()
                    || PackedWeights.areSame(weights.get(), others.orElseThrow()));
    boolean amongFragments =
        other.awaitsWeights()
            && !awaitsWeights()
            && Posteriors.amongFragments(other.problem.costs()).equals(problem.costs());
    return sameWeights && (mine.equals(theirs) || amongFragments);
  }

  private Optional<String> packedLibrary() {
    return Optional.ofNullable(packed)
        .or(() -> LibraryCosts.libraryOf(problem).map(PackedWeights::pack));
  }

  public String toJson() {
    JsonArray records = new JsonArray();
    for (Sequence sequence : problem.sequences()) {
      JsonObject record = new JsonObject();
      record.addProperty("header", sequence.header());
      record.addProperty("residues", sequence.residues());
      if (!genes.isEmpty()) {
        record.addProperty("gene", genes.get(records.size()));
      }
      records.add(record);
    }
    JsonObject settings = new JsonObject();
    new TreeMap<>(options).forEach(settings::addProperty);
    JsonObject json = new JsonObject();
    json.add("options", settings);
    json.addProperty("threads", threads);
    json.add("costs", writeCosts());
    json.add("sequences", records);
    if (!kept.isEmpty()) {
      Gson gson = new Gson();
      json.add("kept", gson.toJsonTree(kept.stream().map(Alignment::rows).toList()));
      json.add("keptHeaders", gson.toJsonTree(kept.stream().map(Alignment::headers).toList()));
      json.add(
          "keptAnnotations", gson.toJsonTree(kept.stream().map(Alignment::annotations).toList()));
    }
    Declared.alphabetOf(problem.sequences())
        .ifPresent(alphabet -> json.addProperty("declared", alphabet.name()));
    // The weights can be most of the heap, so they are copied only once. Base64 needs no escapes.
    String text = json.toString();
    return packedLibrary()
        .map(
            weights ->
                String.join(
                    "", text.substring(0, text.length() - 1), ",\"library\":\"", weights, "\"}\n"))
        .orElse(text + "\n");
  }

  /** Returns the gap costs and the matrix's name, as reports show them. */
  public static JsonObject describe(CostModel costs) {
    JsonObject json = new JsonObject();
    json.addProperty("matrix", costs.matrix().name());
    json.addProperty("gapOpen", costs.gapOpen());
    json.addProperty("gapExtend", costs.gapExtend());
    json.addProperty("endGapOpen", costs.endGapOpen());
    json.addProperty("endGapExtend", costs.endGapExtend());
    json.addProperty("gapGap", costs.gapGap());
    return json;
  }

  private JsonObject writeCosts() {
    if (!(problem.pairCosts() instanceof MatrixCosts
        || problem.pairCosts() instanceof LibraryCosts)) {
      throw new InputException("a store cannot hold these pair costs; search without one");
    }
    return inFull(problem.costs());
  }

  /** As {@link #describe}, with the whole matrix. */
  public static JsonObject inFull(CostModel costs) {
    SubstitutionMatrix matrix = costs.matrix();
    // A row for '*' is never used: that letter counts as unknown.
    String letters = matrix.letters().replace("*", "");
    JsonArray cells = new JsonArray();
    letters
        .chars()
        .forEach(
            row ->
                letters
                    .chars()
                    .forEach(column -> cells.add(matrix.cost((char) row, (char) column))));
    JsonObject json = describe(costs);
    json.addProperty("alphabet", matrix.alphabet().name());
    json.addProperty("letters", letters);
    json.add("substitutions", cells);
    return json;
  }

  /** A store without their headers has no row of gaps alone, so they are those of its sequences. */
  private static List<Alignment> readKept(JsonObject json, List<Sequence> sequences) {
    Gson gson = new Gson();
    String[][] rows = gson.fromJson(json.get("kept"), String[][].class);
    String[][] headers = gson.fromJson(json.get("keptHeaders"), String[][].class);
    Annotation[][] annotations = gson.fromJson(json.get("keptAnnotations"), Annotation[][].class);
    Iterator<Sequence> records = sequences.iterator();
    List<Alignment> kept = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      kept.add(
          new Alignment(
              headers != null
                  ? List.of(headers[i])
                  : Stream.of(rows[i]).map(row -> records.next().header()).toList(),
              List.of(rows[i]),
              annotations != null ? List.of(annotations[i]) : List.of()));
    }
    return kept;
  }

  private static CostModel readCosts(JsonObject json) {
    String letters = json.get("letters").getAsString();
    JsonArray cells = json.getAsJsonArray("substitutions");
    int[][] table = new int[letters.length()][letters.length()];
    for (int cell = 0; cell < cells.size(); cell++) {
      table[cell / table.length][cell % table.length] = cells.get(cell).getAsInt();
    }
    return new CostModel(
        SubstitutionMatrix.ofCosts(
            json.get("matrix").getAsString(),
            Alphabet.valueOf(json.get("alphabet").getAsString()),
            letters,
            table),
        json.get("gapOpen").getAsInt(),
        json.get("gapExtend").getAsInt(),
        json.get("endGapOpen").getAsInt(),
        json.get("endGapExtend").getAsInt(),
        json.get("gapGap").getAsInt());
  }
}
