package dev.tierstar.engine.checkpoint;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.engine.options.Options;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.MatrixCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.BlockProblems;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PackedWeights;
import dev.tierstar.model.library.PairWeights;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a store's search is, which never changes but to gain its weights.
 *
 * @param threads the number that the search began with
 * @param genes the bases that each sequence was translated from; empty if none was
 * @param kept the alignments whose columns are kept. Their rows are the problem's first, but for
 *     those that hold only gaps.
 * @param packed the weights as they were read, while its problem still lacks them
 */
public record Descriptor(
    Problem problem,
    Options options,
    int threads,
    List<String> genes,
    List<Alignment> kept,
    @Nullable String packed) {
  /**
   * Its form in a store. The names of these components, and of those they hold, are part of the
   * store format.
   */
  private record Stored(
      Map<String, String> options,
      int threads,
      StoredCosts costs,
      List<Row> sequences,
      @Nullable List<List<String>> kept,
      @Nullable List<List<String>> keptHeaders,
      @Nullable List<List<Annotation>> keptAnnotations,
      @Nullable Alphabet declared,
      @Nullable String library) {
    /**
     * A store without their headers has no row of gaps alone, so they are those of its sequences.
     */
    List<Alignment> alignments() {
      Iterator<Row> records = sequences.iterator();
      List<Alignment> all = new ArrayList<>();
      for (List<String> rows : requireNonNullElse(kept, List.<List<String>>of())) {
        all.add(
            new Alignment(
                keptHeaders != null
                    ? keptHeaders.get(all.size())
                    : rows.stream().map(row -> records.next().header).toList(),
                rows,
                keptAnnotations != null ? keptAnnotations.get(all.size()) : List.of()));
      }
      return all;
    }
  }

  private record Row(String header, String residues, @Nullable String gene) {}

  public Descriptor {
    options = options.stored();
  }

  /** For sequences that were not translated, and have no columns to keep. */
  public Descriptor(Problem problem, Options options, int threads) {
    this(problem, options, threads, List.of(), List.of(), null);
  }

  /**
   * Reads the descriptor of the store in a directory, whose weights are yet to be {@link
   * #unpacked}.
   */
  public static Descriptor readPacked(Path directory) {
    String text = StoreDirectory.descriptor(directory);
    Optional<SpaceDescriptor> other = SpaceDescriptor.parse(text);
    if (other.isPresent()) {
      throw new InputException(
          directory + " holds a search of '" + other.get().space() + "', and no alignment");
    }
    return parsePacked(text);
  }

  /** Reads what {@link #toJson} wrote, onto the heap. */
  public static Descriptor parse(String text) {
    return parsePacked(text).unpacked(ArrayStore.HEAP);
  }

  private static Descriptor parsePacked(String text) {
    Stored stored = Json.GSON.fromJson(text, Stored.class);
    List<Sequence> sequences =
        stored.sequences.stream().map(row -> new Sequence(row.header, row.residues)).toList();
    return new Descriptor(
        new Problem(
            Declared.as(Optional.ofNullable(stored.declared), sequences), stored.costs.model()),
        Options.parse(stored.options),
        stored.threads,
        stored.sequences.stream().flatMap(row -> Stream.ofNullable(row.gene)).toList(),
        stored.alignments(),
        stored.library);
  }

  public String toJson() {
    if (!(problem.pairCosts() instanceof MatrixCosts
        || problem.pairCosts() instanceof LibraryCosts)) {
      throw new InputException("a store cannot hold these pair costs; search without one");
    }
    List<Row> rows = new ArrayList<>();
    for (Sequence sequence : problem.sequences()) {
      rows.add(
          new Row(
              sequence.header(),
              sequence.residues(),
              genes.isEmpty() ? null : genes.get(rows.size())));
    }
    String text =
        Json.of(
            new Stored(
                new TreeMap<>(options.texts()),
                threads,
                StoredCosts.inFull(problem.costs()),
                rows,
                ofKept(Alignment::rows),
                ofKept(Alignment::headers),
                ofKept(Alignment::annotations),
                Declared.alphabetOf(problem.sequences()).orElse(null),
                null));
    // The weights can be most of the heap, so they are copied only once. Base64 needs no escapes.
    return packedLibrary()
        .map(
            weights ->
                String.join(
                    "", text.substring(0, text.length() - 1), ",\"library\":\"", weights, "\"}\n"))
        .orElse(text + "\n");
  }

  /** Returns this descriptor with any packed weights in its problem, and in an array store. */
  public Descriptor unpacked(ArrayStore arrays) {
    return packed == null
        ? this
        : under(problem.costs(), PackedWeights.unpack(packed, problem.sequences(), arrays));
  }

  /** Whether its costs ask for weights that have yet to be computed. */
  public boolean awaitsWeights() {
    return Posteriors.areWanted(problem.costs())
        && packed == null
        && LibraryCosts.libraryOf(problem).isEmpty();
  }

  /** Returns this descriptor with other costs, and other weights or none. */
  public Descriptor under(CostModel costs, @Nullable PairWeights weights) {
    return new Descriptor(
        LibraryCosts.problem(problem.sequences(), costs, weights),
        options,
        threads,
        genes,
        kept,
        null);
  }

  /** Returns the problem that is searched, in which some rows may be one block. */
  public Problem searched(ArrayStore arrays) {
    return BlockProblems.of(problem, Grouping.of(problem, kept), arrays, Workers.SERIAL);
  }

  /** Returns the problem that would be searched, if it had no weights. */
  public Problem unweighted() {
    return BlockProblems.of(
        LibraryCosts.lettersOf(problem),
        Grouping.of(problem, kept),
        ArrayStore.HEAP,
        Workers.SERIAL);
  }

  /** Returns the kept alignments, less what holds only gaps. */
  public List<Alignment> blocks() {
    return kept.stream().map(Columns::compact).toList();
  }

  /** Throws {@link InputException} unless a store of this search can serve another. */
  public void requireSameProblem(Descriptor wanted, String store) {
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

  /**
   * Computed weights serve a descriptor that awaits them, even if another release's model made
   * them, and so do the gap costs that went with them.
   */
  private boolean chargesAs(Descriptor other) {
    CostModel theirs = other.problem.costs();
    boolean sameCosts = StoredCosts.areSame(problem.costs(), theirs);
    if (awaitsWeights()) {
      return sameCosts && other.awaitsWeights();
    }
    Optional<String> weights = packedLibrary();
    if (other.awaitsWeights()) {
      return weights.filter(PackedWeights::areProbabilities).isPresent()
          && (sameCosts || Posteriors.formsOf(theirs).contains(problem.costs()));
    }
    Optional<String> others = other.packedLibrary();
    return sameCosts
        && weights.isPresent() == others.isPresent()
        && (weights.isEmpty() || PackedWeights.areSame(weights.get(), others.orElseThrow()));
  }

  private Optional<String> packedLibrary() {
    return Optional.ofNullable(packed)
        .or(() -> LibraryCosts.libraryOf(problem).map(PackedWeights::pack));
  }

  private <T> @Nullable List<T> ofKept(Function<Alignment, T> part) {
    return kept.isEmpty() ? null : kept.stream().map(part).toList();
  }
}
