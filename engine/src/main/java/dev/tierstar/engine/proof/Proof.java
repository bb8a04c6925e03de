package dev.tierstar.engine.proof;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.TableStore;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A proof in the making. The problem is cut at certain columns into pieces, and a piece's
 * alignments may be divided into cases. A case is closed when its bound reaches the cost of the
 * piece's best alignment, and a piece when all its cases are. Outside the open pieces, the best
 * alignment is optimal.
 *
 * <p>Each step takes effect only once its work is done, so a proof can be saved after any stop.
 */
public final class Proof {
  private final SearchContext context;
  private final SearchStatus status;
  private final Relaxation.Kind kind;
  private final TableStore store;
  private final List<OpenStretch> open = new ArrayList<>();
  private int solved;

  /** Goes on from a checkpoint, or with none starts from the whole problem. */
  public Proof(SearchContext context, Relaxation.Kind kind, @Nullable SavedProof saved) {
    this.context = context;
    this.status = context.status();
    this.kind = kind;
    this.store = new StoredTables(context.store().tables());
    if (saved == null) {
      open.add(opened(context.problem().stretch(), status.lowerBound(), kind::start));
      return;
    }
    for (SavedProof.Piece each : saved.pieces()) {
      OpenStretch piece =
          new OpenStretch(context, each.stretch(), each.lowerBound(), this::raiseWhole);
      piece.root = each.root() == null ? null : new Case(store, reader(piece), each.root());
      each.cases().forEach(one -> piece.cases.add(new Case(store, reader(piece), one)));
      open.add(piece);
    }
  }

  /** Returns the open pieces, from left to right. With none, the best alignment is optimal. */
  public List<OpenStretch> open() {
    return List.copyOf(open);
  }

  /** Returns how many pieces this run has closed. */
  public int solved() {
    return solved;
  }

  /** Bounds a piece's case in hand, and says whether that case is still open. */
  public boolean bound(OpenStretch piece) {
    Case inHand = piece.cases.element();
    Relaxation.Finding finding = counted(piece, relaxation -> relaxation.bound(piece.path()));
    inHand.lowerBound = Math.max(inHand.lowerBound, finding.lowerBound());
    piece.level = finding.level();
    if (piece.root == null) {
      BitSet certain = new BitSet();
      for (int column = 0; column < finding.without().length; column++) {
        certain.set(column, finding.without()[column] > piece.status.cost());
      }
      Cuts cuts = new Cuts(piece.problem(), piece.path(), certain, true);
      status.markCertain(cuts.certainLayers());
      piece.parts = cuts.stretches();
      // A bound of all alignments that is above one of them is a fault, which this reports.
      piece.status.raise(finding.lowerBound());
    }
    closeCases(piece);
    return piece.cases.contains(inHand);
  }

  /** Gives the case in hand a round, which must follow its {@link #bound}. This proves nothing. */
  public Relaxation.Hint improve(OpenStretch piece) {
    return counted(piece, Relaxation::improve);
  }

  /** Takes an alignment of a piece, if it is cheaper than the best. */
  public void offer(OpenStretch piece, long[] path) {
    Problem problem = piece.problem();
    if (problem.isWhole(path) && problem.stretch().mayEndWith(path[path.length - 1])) {
      piece.status.offer(path);
    }
  }

  /** Puts the stretches between a piece's certain columns in its place. */
  public void split(OpenStretch piece) {
    Relaxation whole = piece.all().read();
    List<OpenStretch> parts = new ArrayList<>();
    for (Stretch part : piece.parts) {
      // The other parts can cost no more than they do, so this one has at most the whole gap.
      long cost = context.problem().within(part).cost(part.columnsOf(status.path()));
      parts.add(opened(part, cost - piece.gap(), whole::within));
    }
    open.addAll(open.indexOf(piece), parts);
    remove(piece);
  }

  /** Divides a piece's case in hand, which must be one that can be. */
  public void branch(OpenStretch piece) {
    List<Relaxation> branches = piece.cases.element().take().branch();

    Case divided = piece.cases.remove();
    if (piece.root == null) {
      piece.root = divided;
      divided.release();
    }
    for (int i = branches.size() - 1; i >= 0; i--) {
      piece.cases.push(new Case(store, reader(piece), branches.get(i), divided.lowerBound));
    }
    piece.cases.stream().skip(1).forEach(Case::release);
  }

  /**
   * Lets a search work on a piece, under its relaxation's tables. Says whether those fit in some
   * bytes.
   */
  public boolean search(OpenStretch piece, long bytes, BiConsumer<SearchContext, Bound> search) {

    Optional<Bound> tables = piece.all().read().tables(piece.status.cost(), bytes);
    if (tables.isPresent()) {
      search.accept(piece.context, tables.get());
      closeCases(piece);
    }
    return tables.isPresent();
  }

  /**
   * Leaves relaxations to the store until those on the heap take no more than some bytes, beside
   * that of one piece.
   */
  public void keepWithin(long bytes, OpenStretch next) {
    long held = 0;
    for (OpenStretch piece : open) {
      Case inHand = piece.cases.element();
      long own = piece.equals(next) ? 0 : inHand.bytes();
      if (held + own > bytes) {
        inHand.release();
      } else {
        held += own;
      }
    }
  }

  /** Puts what is not yet in the store there, and names it all. */
  public SavedProof save() {
    return new SavedProof(
        open.stream()
            .map(
                piece ->
                    new SavedProof.Piece(
                        piece.problem().stretch(),
                        piece.status.lowerBound(),
                        piece.root == null ? null : piece.root.save(),
                        piece.cases.stream().map(Case::save).toList()))
            .toList());
  }

  /** Removes its tables from the store. What it has proved stays proved. */
  public void abandon() {
    open.forEach(OpenStretch::drop);
  }

  private OpenStretch opened(
      Stretch stretch, long lowerBound, Function<Problem, Relaxation> relaxation) {
    OpenStretch piece = new OpenStretch(context, stretch, lowerBound, this::raiseWhole);
    piece.cases.add(new Case(store, reader(piece), relaxation.apply(piece.problem()), lowerBound));
    return piece;
  }

  private Function<int[], Relaxation> reader(OpenStretch piece) {
    return saved -> kind.restore(piece.problem(), saved);
  }

  private static <T> T counted(OpenStretch piece, Function<Relaxation, T> step) {
    Relaxation relaxation = piece.cases.element().take();
    long before = relaxation.work();
    T result = step.apply(relaxation);
    piece.work += relaxation.work() - before;
    return result;
  }

  private void closeCases(OpenStretch piece) {
    long cost = piece.status.cost();
    piece.status.raise(
        piece.cases.stream().mapToLong(each -> each.lowerBound).reduce(cost, Math::min));
    if (piece.status.isProved()) {
      solved++;
      remove(piece);
      return;
    }
    piece.cases.stream().filter(each -> each.lowerBound >= cost).forEach(Case::drop);
    piece.cases.removeIf(each -> each.lowerBound >= cost);
  }

  private void remove(OpenStretch piece) {
    piece.drop();
    open.remove(piece);
    raiseWhole();
  }

  private void raiseWhole() {
    status.raise(status.cost() - open.stream().mapToLong(OpenStretch::gap).sum());
  }
}
