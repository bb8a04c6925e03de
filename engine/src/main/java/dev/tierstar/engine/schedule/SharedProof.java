package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Piece;
import dev.tierstar.heuristics.dual.Sharing;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Proves the optimum by the shared bound. {@link SharingRounds} run until the whole problem can be
 * filtered; then each {@link OpenPiece} in turn is filtered, split or searched, until none is left.
 */
final class SharedProof {
  /** A first round's work for each triple and residue, and what the JIT takes to warm up to it. */
  private static final long WORK_PER_RESIDUE = 20_000;

  private static final long WARM_UP = 300_000_000;

  private final SearchContext context;
  private final SearchStatus status;
  private final RunSettings run;
  private final UpperBoundSearch upperBounds;
  private final Covers covers;
  private final DenseTrials dense;

  /** The first is the one in hand. */
  private final Deque<OpenPiece> open = new ArrayDeque<>();

  private @Nullable Decomposition decomposition;

  /** Null once the problem has been filtered under the cost of a known alignment. */
  private @Nullable SharingRounds rounds;

  /** The piece that was last in hand, whose lists the store may hold. */
  private @Nullable OpenPiece latest;

  /** A checkpoint whose position in the first piece has yet to be taken up. */
  private @Nullable Checkpoint pending;

  private boolean proved;
  private int piecesSolved;

  SharedProof(SearchContext context, Pairs pairs, RunSettings run, UpperBoundSearch upperBounds) {
    this.context = context;
    this.status = context.status();
    this.run = run;
    this.upperBounds = upperBounds;
    this.dense = new DenseTrials(context, run, upperBounds);
    this.covers = new Covers(context, pairs, run);
  }

  /** Returns about the least that sharing will cost, in rough nanoseconds. */
  long expectedWork() {
    Problem problem = context.problem();
    return WARM_UP + WORK_PER_RESIDUE * covers.firstSize() * problem.lastLayer() / problem.size();
  }

  /** Takes what the search under a weaker bound was projected to cost. */
  void expect(DenseTrials.Projection projection) {
    dense.expect(projection);
  }

  /** Takes up a checkpoint's tables, unless they need more memory than there is now. */
  void restore(Checkpoint checkpoint) {
    SavedBound saved = checkpoint.shared();
    Optional<Covers.Restored> restored = saved == null ? Optional.empty() : covers.restore(saved);
    if (saved != null && restored.isPresent()) {
      decomposition = restored.get().decomposition();
      rounds = restored.get().sharing().map(this::roundsOf).orElse(null);
      saved
          .pieces()
          .forEach(piece -> open.add(opened(Piece.restore(restored.get().decomposition(), piece))));
    }
    ResumePoint point = checkpoint.position();
    // A position in the whole problem holds under any bound.
    boolean usable = !open.isEmpty() || checkpoint.stretch() == null;
    pending = point != null && point.beamWidth() == 0 && usable ? checkpoint : null;
    keepOnlyNamedTables();
  }

  /**
   * Says whether the optimum is proved. If not, there was too little memory, and a warning says so.
   */
  boolean prove() {
    while (!proved) {
      if (!open.isEmpty()) {
        visit(open.element());
      } else if (!shareTheWhole()) {
        dropAll();
        return false;
      }
    }
    return true;
  }

  /** Returns how many pieces this run has solved, and how many are open. */
  Map<String, Long> figures() {
    return figures(piecesSolved, open.size());
  }

  static Map<String, Long> figures(long solved, long left) {
    return new TreeMap<>(Map.of("piecesSolved", solved, "piecesLeft", left));
  }

  /** Puts the shares in the store, unless they are there. */
  Schedule save() {
    Decomposition inUse = decomposition;
    SavedBound saved =
        inUse == null || (rounds == null && open.isEmpty())
            ? null
            : SavedBound.of(
                inUse.cover(),
                rounds == null ? null : rounds.sharing().save(),
                open.stream().map(piece -> piece.bound().save()).toList());
    if (pending != null) {
      return new Schedule(pending.effort(), pending.committed(), saved, pending.stretch());
    }
    return latest == null ? dense.schedule(saved) : latest.schedule(saved);
  }

  @Nullable ResumePoint end() {
    return latest == null ? dense.end() : latest.end();
  }

  /** Runs a round, and then whatever it makes due. Says whether there is room to go on. */
  private boolean shareTheWhole() {
    latest = null;
    if (rounds == null) {
      step(() -> covers.first().ifPresent(this::start));
    }
    SharingRounds current = rounds;
    if (current == null) {
      return false;
    }
    Decomposition inUse = requireNonNull(decomposition);
    if (pending != null && current.isWarm() && dense.fit(current)) {
      searchDensely(current);
      return true;
    }
    double unfiltered =
        pending == null && current.isWarm() && dense.fit(current)
            ? dense.projection(current)
            : Double.POSITIVE_INFINITY;
    step(
        () ->
            current.next(pending != null, unfiltered).ifPresent(piece -> open.add(opened(piece))));
    if (!open.isEmpty()) {
      inUse.release();
    } else if (pending == null && dense.isDue(current)) {
      searchDensely(current);
    } else if (current.isStuck()) {
      step(() -> covers.after(inUse).ifPresent(this::start));
    }
    if (!proved && rounds == current && current.isOutOfRoom()) {
      covers.warnOfRoom(inUse);
      return dense.takeOver(current);
    }
    return true;
  }

  private void searchDensely(SharingRounds current) {
    requireNonNull(decomposition).release();
    step(() -> dense.fill(current));
    Checkpoint resumed = pending;
    pending = null;
    proved = dense.search(resumed);
    if (proved) {
      dropRounds();
    }
  }

  private void start(Covers.Fresh fresh) {
    dropAll();
    decomposition = fresh.decomposition();
    rounds = roundsOf(Sharing.start(fresh.decomposition(), fresh.corridors()));
  }

  private SharingRounds roundsOf(Sharing sharing) {
    return new SharingRounds(context, run, upperBounds, requireNonNull(decomposition), sharing);
  }

  private void visit(OpenPiece piece) {
    latest = piece;
    Checkpoint resumed = pending;
    if (resumed == null) {
      step(() -> narrow(piece));
    }
    if (open.peek() != piece) {
      return;
    }
    try (Slabs slabs =
        new Slabs(new StoredTables(context.store().tables()), piece.room().slabs())) {
      step(() -> piece.buildTables(slabs));
      run.tablesTaken().accept(slabs.bytes() + sharesBytes());
      pending = null;
      if (resumed == null ? piece.search() : piece.resume(resumed)) {
        close(piece);
        return;
      }
    }
    step(
        () -> {
          if (piece.isSpent()) {
            close(piece);
          } else {
            piece.improve();
            open.add(open.remove());
          }
        });
  }

  /** Filters a piece, and puts its parts in its place if it divides. */
  private void narrow(OpenPiece piece) {
    List<Piece> parts = piece.filter();
    if (piece.isSpent() || !parts.isEmpty()) {
      open.remove().bound().drop();
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      open.push(opened(parts.get(i)));
    }
    if (rounds != null && piece.holdsTheBestAlignment()) {
      dropRounds();
    }
    raise();
  }

  private void close(OpenPiece piece) {
    open.remove().bound().drop();
    if (!piece.isSpent()) {
      dropRounds();
      piecesSolved++;
      proved = open.isEmpty();
    }
  }

  private OpenPiece opened(Piece piece) {
    return new OpenPiece(
        context, run, requireNonNull(decomposition), piece, this::raise, open::size);
  }

  /** Each piece that is no longer open has its optimum in the best alignment. */
  private void raise() {
    if (!open.isEmpty()) {
      status.raise(status.cost() - open.stream().mapToLong(OpenPiece::gap).sum());
    }
  }

  /** Does work that leaves the lists alone, and checkpoints after it or when it is stopped. */
  private void step(Runnable work) {
    if (pending == null) {
      context.store().clear();
    }
    run.tablesTaken().accept(run.memory().sharing());
    try {
      work.run();
    } catch (Stopped e) {
      keepOnlyNamedTables();
      context.checkpoints().save(pending == null ? null : pending.position());
      throw e;
    }
    if (context.checkpoints().isDue()) {
      context.checkpoints().save(pending == null ? null : pending.position());
    }
  }

  private long sharesBytes() {
    return open.stream().mapToLong(piece -> piece.bound().bytes()).sum()
        + (rounds == null ? 0 : rounds.sharing().bytes());
  }

  private void keepOnlyNamedTables() {
    SavedBound saved = context.checkpoints().areKept() ? save().shared() : null;
    context.store().tables().retainOnly(saved == null ? Set.of() : saved.tables());
  }

  private void dropRounds() {
    if (rounds != null) {
      rounds.sharing().drop();
      rounds = null;
    }
  }

  private void dropAll() {
    dropRounds();
    decomposition = null;
  }
}
