package dev.tierstar.tools.batch;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.Family;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.Advice;
import dev.tierstar.engine.run.FamilyQueue;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.tools.output.Destination;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run over many files. It keeps each output that an earlier run made from the same input and
 * options.
 */
public final class FileBatch {
  /**
   * What to align, and where to.
   *
   * @param inputs files, and folders of them
   * @param alsoRead other files that must not be overwritten
   * @param form what is written of each family
   * @param options all that bears on the outputs, as text
   * @param sameOptions gives, for an input, other such text under which it has the same output
   * @param provesAll whether only a proof ends a family, so that no earlier output without one is
   *     kept
   * @param reader reads a file, and gives its warnings
   */
  public record Plan(
      List<Path> inputs,
      List<Path> alsoRead,
      Path folder,
      Product.Form form,
      String options,
      Function<Path, Optional<String>> sameOptions,
      boolean provesAll,
      Map<Alphabet, CostModel> costs,
      BiFunction<Path, Consumer<String>, List<Sequence>> reader) {}

  /**
   * How many families there are, and how those that have ended did. {@code kept} counts among
   * {@code written}.
   */
  public record Tally(int families, int written, int kept, int proved, int failed) {}

  /** Hears how the batch goes, from one thread at a time. */
  public interface Listener {
    void warning(String message);

    /** Returns what the summary is to say of a failure. */
    String failed(Path input, RuntimeException cause);

    void advanced(Tally tally);

    void searching(Tally tally, Path input, Progress progress);
  }

  /** A family that can also take its output ready made. */
  public interface Slot extends Family {
    void made(Product product, Optional<Certificate> certificate);
  }

  private final Plan plan;
  private final Listener listener;
  private final Cancellation cancellation;
  private Tally tally = new Tally(0, 0, 0, 0, 0);

  public FileBatch(Plan plan, Listener listener, Cancellation cancellation) {
    this.plan = plan;
    this.listener = listener;
    this.cancellation = cancellation;
  }

  /** Throws {@link InputException}, before any work, if the files cannot all be written. */
  public Tally run(Request request) {
    return run(new FamilyQueue(request, result -> Optional.empty(), cancellation)::run);
  }

  /** The same, with another way of aligning the families that are left. */
  public Tally run(Consumer<List<? extends Slot>> aligning) {
    try {
      Map<String, Outcome> earlier = Journal.read(plan.folder);
      Set<String> written = new HashSet<>(earlier.keySet());
      earlier
          .keySet()
          .forEach(
              output ->
                  written.addAll(List.of(Inputs.reportOf(output), Inputs.certificateOf(output))));
      if (Files.exists(plan.folder.resolve(Journal.NAME))) {
        written.add(SummaryTable.NAME);
      }
      Map<String, Path> inputs = Inputs.list(plan, written, listener::warning);
      try (Journal journal = new Journal(plan.folder)) {
        Destination summary = Destination.of(plan.folder.resolve(SummaryTable.NAME));
        tally = new Tally(inputs.size(), 0, 0, 0, 0);
        List<FileFamily> families =
            inputs.entrySet().stream()
                .map(entry -> new FileFamily(entry.getValue(), entry.getKey(), journal))
                .toList();
        families.forEach(family -> family.keep(earlier.remove(family.output)));
        try {
          aligning.accept(families.stream().filter(family -> family.row == null).toList());
        } finally {
          summary.write(
              out -> {
                out.write(SummaryTable.HEADER);
                for (FileFamily family : families) {
                  out.write(
                      family.row != null
                          ? family.row
                          : SummaryTable.row(
                              family.input, "the batch was stopped before this family"));
                }
              });
        }
      }
      return tally;
    } catch (IOException e) {
      throw new InputException(
          "cannot write to "
              + plan.folder
              + ": "
              + (e instanceof FileAlreadyExistsException
                  ? "it is not a folder"
                  : Destination.cause(e)));
    }
  }

  private synchronized void count(@Nullable Outcome outcome, boolean kept) {
    tally =
        outcome == null
            ? new Tally(tally.families, tally.written, tally.kept, tally.proved, tally.failed + 1)
            : new Tally(
                tally.families,
                tally.written + 1,
                tally.kept + (kept ? 1 : 0),
                tally.proved + (outcome.cost() == outcome.lowerBound() ? 1 : 0),
                tally.failed);
    listener.advanced(tally);
  }

  private final class FileFamily implements Slot {
    final Path input;
    final String output;
    private final Journal journal;
    private String source = "";

    /** Its row of the summary, once it has ended. */
    volatile @Nullable String row;

    FileFamily(Path input, String output, Journal journal) {
      this.input = input;
      this.output = output;
      this.journal = journal;
    }

    void keep(@Nullable Outcome earlier) {
      if (earlier != null
          && (!plan.provesAll || earlier.cost() == earlier.lowerBound())
          && (!plan.form.reports() || holds(reportFile(), earlier.report()))
          && (!plan.form.certificates() || holds(certificateFile(), earlier.certificate()))
          && (wasMade(earlier, plan.options)
              || plan.sameOptions
                  .apply(input)
                  .filter(options -> wasMade(earlier, options))
                  .isPresent())) {
        row = SummaryTable.row(input, earlier);
        if (earlier.cost() != earlier.lowerBound()) {
          listener.warning(input + ": " + Advice.unproved(earlier.cost(), earlier.lowerBound()));
        }
        count(earlier, true);
      }
    }

    private boolean wasMade(Outcome earlier, String options) {
      return Journal.digestOf(input, options).filter(earlier.source()::equals).isPresent();
    }

    private static boolean holds(Path file, @Nullable String digest) {
      return Journal.digestOf(file, "").filter(found -> found.equals(digest)).isPresent();
    }

    private Path certificateFile() {
      return plan.folder.resolve(Inputs.certificateOf(output));
    }

    private Path reportFile() {
      return plan.folder.resolve(Inputs.reportOf(output));
    }

    /**
     * The digest comes first, so an input that changes meanwhile is aligned again by the next run.
     */
    @Override
    public List<Sequence> sequences(Consumer<String> warnings) {
      if (Files.exists(input) && !Files.isRegularFile(input)) {
        throw new InputException(input + ": a batch reads ordinary files only");
      }
      source = Journal.digestOf(input, plan.options).orElse("");
      return plan.reader.apply(input, warnings);
    }

    @Override
    public Optional<CostModel> costs(Alphabet alphabet) {
      return Optional.ofNullable(plan.costs.get(alphabet));
    }

    @Override
    public void aligned(Result result, List<String> warnings) {
      try {
        made(plan.form.of((SearchResult) result, warnings), result.certificate());
      } catch (InputException | UncheckedIOException e) {
        failed(e);
      }
    }

    @Override
    public void made(Product product, Optional<Certificate> certificate) {
      try {
        certificate.ifPresent(proof -> Destination.of(certificateFile()).write(proof::write));
        Outcome outcome = write(product);
        row = SummaryTable.row(input, outcome);
        synchronized (FileBatch.this) {
          product
              .warnings()
              .forEach(
                  warning ->
                      listener.warning(
                          warning.startsWith(input + ":") ? warning : input + ": " + warning));
          count(outcome, false);
        }
      } catch (InputException | UncheckedIOException e) {
        failed(e);
      }
    }

    @Override
    public void failed(RuntimeException cause) {
      synchronized (FileBatch.this) {
        row = SummaryTable.row(input, listener.failed(input, cause));
        count(null, false);
      }
    }

    @Override
    public void progress(Progress progress) {
      synchronized (FileBatch.this) {
        listener.searching(tally, input, progress);
      }
    }

    /**
     * A search that was interrupted has no source in the journal, so the next run does it again.
     */
    private Outcome write(Product product) {
      String text = product.text();
      String report = product.report();
      Outcome outcome =
          new Outcome(
              output,
              product.cost() == product.lowerBound() || !cancellation.isCancelled() ? source : "",
              Journal.digestOf(text),
              product.sequences(),
              product.cost(),
              product.lowerBound(),
              product.seconds(),
              String.join(" | ", product.warnings()),
              report == null ? null : Journal.digestOf(report),
              plan.form.certificates()
                  ? Journal.digestOf(certificateFile(), "").orElse(null)
                  : null,
              product.columns(),
              product.columnsKept(),
              product.residuesMasked());
      journal.add(outcome);
      if (report != null) {
        Destination.of(reportFile()).write(report);
      }
      Destination.of(plan.folder.resolve(output)).write(text);
      return outcome;
    }
  }
}
