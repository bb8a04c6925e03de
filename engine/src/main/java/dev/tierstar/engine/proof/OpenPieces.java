package dev.tierstar.engine.proof;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces that one relaxation has yet to finish. This is only a list of work: what is proved of
 * a piece stays proved when it is removed, and no more than that.
 */
public final class OpenPieces {
  private final Claims claims;
  private final SearchContext context;
  private final Relaxation.@Nullable Kind kind;
  private final List<OpenPiece> open = new ArrayList<>();
  private int solved;

  /**
   * For a relaxation that keeps its own tables in the store, and whose searches are checkpointed.
   */
  public OpenPieces(Proof proof) {
    this.claims = proof.whole().claims;
    this.context = proof.whole().context();
    this.kind = null;
  }

  /** For a relaxation that this list saves. A search of a piece starts again after a resume. */
  public OpenPieces(Proof proof, Relaxation.Kind kind) {
    this.claims = proof.whole().claims;
    this.context = proof.whole().context().withoutCheckpoints();
    this.kind = kind;
  }

  public List<OpenPiece> all() {
    return List.copyOf(open);
  }

  public boolean isEmpty() {
    return open.isEmpty();
  }

  /** Returns the report's fields: how many pieces this run has solved, and how many are open. */
  public Map<String, Long> figures() {
    return new TreeMap<>(Map.of("piecesSolved", (long) solved, "piecesLeft", (long) open.size()));
  }

  /** Opens the whole problem, or a stretch of some earlier split, under a relaxation of it. */
  public void add(Stretch stretch, Relaxation relaxation) {
    open.add(opened(claims.about(stretch), stretch, relaxation));
  }

  /** Opens the pieces of a checkpoint. */
  public void restore(SavedProof saved) {
    for (SavedProof.Piece each : saved.pieces()) {
      OpenPiece piece = opened(each.claim(), each.stretch());
      piece.root =
          each.root() == null ? null : new Case(context.tables(), reader(piece), each.root());
      each.cases().forEach(one -> piece.cases.add(new Case(context.tables(), reader(piece), one)));
      open.add(piece);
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
                        piece.claim,
                        piece.root == null ? null : piece.root.save(),
                        piece.cases.stream().map(Case::save).toList()))
            .toList());
  }

  /** Bounds some pieces side by side, and takes what they find in their order. */
  public void bound(List<OpenPiece> some) {
    List<Relaxation.Finding> found = context.pool().map(some, OpenPiece::solve);
    IntStream.range(0, some.size()).forEach(i -> some.get(i).take(found.get(i)));
  }

  /** Puts the stretches between a piece's certain columns in its place. It was just bounded. */
  public void split(OpenPiece piece) {
    Cuts cuts = requireNonNull(piece.cuts);
    List<Step.Part> parts = cuts.parts();
    List<Relaxation.Part> relaxed =
        piece
            .relaxation()
            .split(
                parts.stream().map(part -> context.problem().within(part.stretch())).toList(),
                parts.stream().mapToLong(Step.Part::cost).toArray());
    int first =
        piece.record(
            new Step(Step.Rule.SPLIT, piece.claim, cuts.cost(), parts),
            () -> cuts.witness(piece.relaxation().splitWitness()));
    for (int i = 0; i < parts.size(); i++) {
      Relaxation own = relaxed.get(i).relaxation();
      OpenPiece part = opened(first + i, parts.get(i).stretch(), own);
      part.record(
          Step.Rule.RELAXATION, relaxed.get(i).lowerBound(), () -> own.boundWitness().toArray());
      open.add(open.indexOf(piece), part);
    }
    solved += parts.isEmpty() ? 1 : 0;
    piece.drop();
    open.remove(piece);
  }

  /** Takes a piece off the list, and its tables out of the store. */
  public void remove(OpenPiece piece) {
    solved += piece.isProved() ? 1 : 0;
    piece.drop();
    open.remove(piece);
  }

  public void moveToTheEnd(OpenPiece piece) {
    open.remove(piece);
    open.add(piece);
  }

  /** Returns the heap that the relaxations take. */
  public long bytes() {
    return open.stream().mapToLong(piece -> piece.cases.element().bytes()).sum();
  }

  /**
   * Leaves relaxations to the store until those on the heap take no more than some bytes, beside
   * those of the pieces that come next.
   */
  public void keepWithin(long bytes, List<OpenPiece> next) {
    long held = 0;
    for (OpenPiece piece : open) {
      Case inHand = piece.cases.element();
      long own = next.contains(piece) ? 0 : inHand.bytes();
      if (held + own > bytes) {
        inHand.release();
      } else {
        held += own;
      }
    }
  }

  private OpenPiece opened(int claim, Stretch stretch, Relaxation relaxation) {
    OpenPiece piece = opened(claim, stretch);
    piece.cases.add(new Case(context.tables(), reader(piece), claim, relaxation));
    return piece;
  }

  private OpenPiece opened(int claim, Stretch stretch) {
    SearchStatus whole = context.status();
    Problem problem = context.problem().within(stretch);
    SearchStatus.Listener toWhole =
        new SearchStatus.Listener() {
          @Override
          public void aligned(Profile alignment) {
            whole.replace(stretch.splice(whole.alignment(), alignment));
          }

          /** The time that one piece needs says little of the time that the others will. */
          @Override
          public void entered(Status.Phase phase) {
            int left = open.size();
            whole.enter(
                new Status.Phase(
                    phase.name() + Status.Phase.piecesLeft(left),
                    phase.step(),
                    phase.lastStep(),
                    left == 1 ? phase.secondsLeft() : Double.NaN));
          }
        };
    SearchStatus status =
        new SearchStatus(
            problem,
            stretch.columnsOf(whole.alignment()),
            claims.lowerBound(claim),
            whole,
            toWhole);
    return new OpenPiece(claims, claim, context.forPiece(problem, status), whole);
  }

  private Function<int[], Relaxation> reader(OpenPiece piece) {
    return saved -> requireNonNull(kind).restore(piece.problem(), saved);
  }
}
