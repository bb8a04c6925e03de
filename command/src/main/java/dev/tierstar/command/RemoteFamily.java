package dev.tierstar.command;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.tools.batch.FileBatch;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One family of a batch that is aligned in another process, to which it goes as text. */
public final class RemoteFamily {
  private final FileBatch.Slot family;
  private final Preparation preparation;
  private final FamilyTask.Terms terms;

  RemoteFamily(FileBatch.Slot family, Preparation preparation, FamilyTask.Terms terms) {
    this.family = family;
    this.preparation = preparation;
    this.terms = terms;
  }

  /** Reads the family, and returns its task. One that cannot be read has then failed. */
  public Optional<String> task() {
    try {
      return Optional.of(read().toJson());
    } catch (InputException | UncheckedIOException e) {
      family.failed(e);
      return Optional.empty();
    }
  }

  /** Does a task in the other process, and returns the reply. */
  public static String run(String task, int threads, MemoryPlan memory, BooleanSupplier isKilled) {
    return FamilyTask.run(task, threads, memory, isKilled);
  }

  /** Writes the family's output from a reply, or notes its failure. */
  public void take(String reply) {
    FamilyTask.deliver(reply, family);
  }

  public void failed(SearchException cause) {
    family.failed(cause);
  }

  private FamilyTask read() {
    List<String> warnings = new ArrayList<>();
    List<Sequence> sequences = family.sequences(warnings::add);
    Preparation.Prepared input = preparation.apply(sequences, warnings::add);
    Problem problem =
        new Problem(input.sequences(), family.costs(preparation.alphabet(sequences)).orElseThrow());
    return new FamilyTask(
        new Identity(problem, Map.of(), 1, input.genes(), List.of()).toJson(), warnings, terms);
  }
}
