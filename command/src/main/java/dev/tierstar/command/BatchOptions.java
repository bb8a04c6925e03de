package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.checkpoint.StoredCosts;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Option.Scope;
import dev.tierstar.engine.options.Options;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.tools.batch.FileBatch;
import dev.tierstar.tools.batch.Product;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What both forms of {@code batch} have: the files, their costs and limits, and what is written.
 */
public final class BatchOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Files that align reads, and folders of them.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the alignments and summary.tsv.")
  private Path folder = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: fasta.")
  private OutputFormat format = OutputFormat.FASTA;

  @Mixin private Quiet quiet;

  @Option(names = "--reports", description = "Write each family's report too, as NAME.json.")
  private boolean reports;

  @Option(
      names = "--certificates",
      description = "Write each family's certificate too, as NAME.cert.")
  private boolean certificates;

  @Mixin private StopOptions stop;
  @Mixin private EditOptions edits;

  @Mixin private NucleotideOptions nucleotides;

  /**
   * Runs the batch until it ends or a signal comes, and returns the exit status.
   *
   * @param config a file that some of the options were read from
   */
  public int run(Options options, @Nullable Path config) {
    Request request = request(options);
    return run(options, config, (files, signal) -> files.run(request));
  }

  /** The same, with the families that are left aligned in other processes. */
  public int runRemotely(Options options, BiConsumer<List<RemoteFamily>, Cancellation> aligning) {
    Request request = request(options);
    RemoteFamily.Terms terms = RemoteFamily.Terms.of(stop.stopping(), form());
    return run(
        options,
        null,
        (files, signal) ->
            files.run(
                slots ->
                    aligning.accept(
                        slots.stream().map(slot -> new RemoteFamily(slot, request, terms)).toList(),
                        signal)));
  }

  private Request request(Options options) {
    Costs costs = new Costs(options);
    if (costs.hasLibrary()) {
      throw new InputException("a --library is for one family, not for a batch");
    }
    edits.check(costs);
    return Request.of(
        options,
        draft -> {
          draft.costs = costs.costs(Alphabet.PROTEIN);
          draft.preparation = nucleotides.preparation();
          draft.stopping = stop.stopping();
          draft.certifies = certificates;
        });
  }

  private int run(
      Options options,
      @Nullable Path config,
      BiFunction<FileBatch, Cancellation, FileBatch.Tally> work) {
    Costs costs = new Costs(options);
    Map<Alphabet, CostModel> byAlphabet = new EnumMap<>(Alphabet.class);
    Stream.of(Alphabet.values())
        .forEach(alphabet -> byAlphabet.put(alphabet, costs.costs(alphabet)));
    return new BatchConsole(quiet.isOn(), stop)
        .run(
            new FileBatch.Plan(
                inputs,
                Stream.concat(costs.files().stream(), Stream.ofNullable(config)).toList(),
                folder,
                form(),
                describe(options, stop.stopping(), byAlphabet),
                file ->
                    classicFor(file, byAlphabet)
                        .map(classic -> describe(options, stop.stopping(), classic)),
                stop.stopping().insists() && stop.stopping().isNever(),
                byAlphabet,
                (file, warnings) -> read(file, costs, warnings)),
            work);
  }

  /**
   * Returns {@code protein} and {@code dna} by alphabet, if a family gets its own of those now. A
   * journal that names both then still serves a batch that names one.
   */
  private Optional<Map<Alphabet, CostModel>> classicFor(
      Path file, Map<Alphabet, CostModel> byAlphabet) {
    Map<Alphabet, CostModel> classic =
        new EnumMap<>(Map.of(Alphabet.PROTEIN, CostModel.protein(), Alphabet.DNA, CostModel.dna()));
    try {
      Alphabet own =
          nucleotides.translates() || !Files.isRegularFile(file)
              ? Alphabet.PROTEIN
              : Alphabet.of(SequenceFiles.read(file));
      return Optional.of(classic)
          .filter(both -> Objects.equals(both.get(own), byAlphabet.get(own)));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private Product.Form form() {
    return new Product.Form(format, edits.edits(), reports, certificates);
  }

  private List<Sequence> read(Path file, Costs costs, Consumer<String> warnings) {
    List<Sequence> sequences = SequenceFiles.read(file, warnings);
    if (!nucleotides.translates()) {
      costs.warnOfGuess(sequences, warnings);
    }
    return sequences;
  }

  /** Threads, memory and storage change no result, so a batch can be finished with others. */
  private String describe(Options options, Stopping stopping, Map<Alphabet, CostModel> byAlphabet) {
    Map<String, String> search = new TreeMap<>(options.only(Scope.SEARCH).texts());
    if (!stopping.maxGap().equals(MaxGap.NONE)) {
      search.put(
          "max-gap", stopping.maxGap().absolute() + " or " + stopping.maxGap().percent() + "%");
    }
    search.putAll(edits.edits().asOptions());
    return List.of(
            new Program.Version().getVersion()[0],
            search,
            Optional.ofNullable(stopping.timeLimit()),
            format,
            nucleotides,
            byAlphabet.values().stream().map(StoredCosts::inFull).map(Json::of).toList())
        .toString();
  }
}
