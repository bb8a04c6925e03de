package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.ALL_TRIPLES_UP_TO;
import static dev.tierstar.engine.config.Setting.FIRST_COVER;

import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.TableStore;
import dev.tierstar.heuristics.dual.BandRows;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.DualMemory;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.dual.TripleSystem;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the triples of the dual decomposition. More triples give a tighter bound, and all of them
 * nearly always close the gap, but a round's time and the dual variables' memory grow with their
 * number.
 */
final class Covers {

  /** A checkpoint's decomposition, and the rounds on the whole problem if it had those. */
  record Restored(Decomposition decomposition, Optional<DualSolver> dual) {}

  private final SearchContext context;
  private final Problem problem;
  private final Proof proof;
  private final RunSettings run;
  private final TableStore store;
  private boolean warned;

  Covers(Proof proof, RunSettings run) {
    this.context = proof.whole().context();
    this.problem = context.problem();
    this.proof = proof;
    this.run = run;
    this.store = context.tables();
  }

  int firstSize() {
    return size(firstCopies());
  }

  /** Starts dual ascent on the first cover, unless there is no room for any. */
  Optional<DualSolver> first() {
    return fitting(null, firstCopies());
  }

  boolean hasLarger(Decomposition last) {
    return !warned && last.cover().copies < problem.size() - 2;
  }

  /** Goes on with about twice the triples, or at least more, if there is room for them. */
  Optional<DualSolver> after(DualSolver dual) {
    Decomposition last = dual.decomposition();
    int copies = last.cover().copies;
    last.release();
    int[] larger =
        Arrays.stream(TripleSystem.possibleCopies(problem.size()))
            .filter(more -> more > copies)
            .toArray();
    return fitting(
        dual, Arrays.stream(larger).filter(more -> more <= 3 * copies).max().orElse(larger[0]));
  }

  /** Returns a checkpoint's decomposition, or none if there is no room for it now. */
  Optional<Restored> restore(SavedBound saved) {
    Cover cover = saved.cover(problem.size());
    SavedDuals whole = saved.whole();
    List<Band> bands =
        whole == null ? List.of() : BandRows.read(store.get(whole.bands(), new int[0]), problem);
    DualMemory room = room(cover.copies, bands);
    int largestGraph =
        saved.subproblems().stream()
            .flatMapToInt(subproblem -> Arrays.stream(subproblem.cells()))
            .max()
            .orElse(0);
    while (largestGraph > room.graphCells() && room.threads() > 1) {
      room = room.withFewerThreads().orElseThrow();
    }
    long duals = saved.duals().stream().mapToLong(SavedDuals::bytes).sum();
    if (room.threads() == 0
        || largestGraph > room.graphCells()
        || duals > room.total() / 2 + room.duals() / 2) {
      return Optional.empty();
    }
    Decomposition decomposition =
        new Decomposition(problem, context.status().path(), cover, store, room, context.pool());
    return Optional.of(
        new Restored(
            decomposition,
            Optional.ofNullable(whole)
                .map(dual -> DualSolver.restore(decomposition, bands, dual))));
  }

  /** Warns that the reduced graphs that a proof needs have no room. */
  void warnOfRoom(Decomposition decomposition) {
    warn("the dual decomposition's graphs do not fit", 4 * decomposition.room().total());
  }

  /**
   * Takes the most copies in a range that there is room for, and warns unless those are the most.
   */
  private Optional<DualSolver> fitting(@Nullable DualSolver smaller, int wanted) {
    int above = smaller == null ? 0 : smaller.decomposition().cover().copies;
    context.status().enter("pairs");
    List<Band> bands =
        proof.solvePairs().bands(context.status().cost(), Long.MAX_VALUE, context.pool()).all();

    OptionalInt copies =
        Arrays.stream(TripleSystem.possibleCopies(problem.size()))
            .filter(each -> each > above && each <= wanted && room(each, bands).threads() > 0)
            .max();
    if (copies.orElse(0) < wanted) {
      int taken = copies.orElse(above);
      warn(
          taken == 0
              ? "the dual decomposition does not fit"
              : "the dual decomposition was narrowed to "
                  + size(taken)
                  + " of "
                  + size(wanted)
                  + " triples",
          DualMemory.needed(problem, size(wanted), largest(bands)));
    }
    return copies.stream().mapToObj(each -> start(smaller, each, bands)).findAny();
  }

  /** Keeps a smaller cover's dual variables, if there is a larger one around it. */
  private DualSolver start(@Nullable DualSolver smaller, int copies, List<Band> bands) {
    Optional<Cover> around =
        Optional.ofNullable(smaller)
            .flatMap(
                last -> TripleSystem.around(last.decomposition().cover(), problem.size(), copies));
    Decomposition decomposition =
        new Decomposition(
            problem,
            context.status().path(),
            around.orElseGet(() -> TripleSystem.of(problem.size(), copies)),
            store,
            room(copies, bands),
            context.pool());
    return smaller != null && around.isPresent()
        ? smaller.extendedTo(decomposition, bands)
        : DualSolver.start(decomposition, bands);
  }

  private int firstCopies() {
    int[] possible = TripleSystem.possibleCopies(problem.size());
    long most = run.policy().times(FIRST_COVER, problem.size()) / problem.lastLayer();
    return Arrays.stream(possible)
        .filter(
            copies ->
                size(copies) <= most || problem.size() <= run.policy().count(ALL_TRIPLES_UP_TO))
        .max()
        .orElse(possible[0]);
  }

  private DualMemory room(int copies, List<Band> bands) {
    return DualMemory.of(
        run.memory().dual(), problem, size(copies), largest(bands), context.pool().threads());
  }

  private int size(int copies) {
    return TripleSystem.size(problem.size(), copies);
  }

  private void warn(String what, long bytes) {
    if (!warned) {
      warned = true;
      run.warn(what + "; --memory " + run.memory().budgetForDual(bytes) + " would avoid that");
    }
  }

  private static int largest(List<Band> bands) {
    return bands.stream().mapToInt(Band::cells).max().orElse(0);
  }
}
