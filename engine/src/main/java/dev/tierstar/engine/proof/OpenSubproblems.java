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
 * The subproblems that one relaxation has yet to finish. This is only a list of work: what is
 * proved of a subproblem stays proved when it is removed, and no more than that.
 */
public final class OpenSubproblems {
  private final Claims claims;
  private final SearchContext context;
  private final Relaxation.@Nullable Kind kind;
  private final List<OpenSubproblem> open = new ArrayList<>();
  private int solved;

  /**
   * For a relaxation that keeps its own tables in the store, and whose searches are checkpointed.
   */
  public OpenSubproblems(Proof proof) {
    this.claims = proof.whole().claims;
    this.context = proof.whole().context();
    this.kind = null;
  }

  /**
   * For a relaxation that this list saves. A search of a subproblem starts again after a resume.
   */
  public OpenSubproblems(Proof proof, Relaxation.Kind kind) {
    this.claims = proof.whole().claims;
    this.context = proof.whole().context().withoutCheckpoints();
    this.kind = kind;
  }

  public List<OpenSubproblem> all() {
    return List.copyOf(open);
  }

  public boolean isEmpty() {
    return open.isEmpty();
  }

  /**
   * Returns the report's fields: how many subproblems this run has solved, and how many are open.
   */
  public Map<String, Long> figures() {
    return new TreeMap<>(Map.of("piecesSolved", (long) solved, "piecesLeft", (long) open.size()));
  }

  /** Opens the whole problem, or a stretch of some earlier split, under a relaxation of it. */
  public void add(Stretch stretch, Relaxation relaxation) {
    open.add(opened(claims.about(stretch), stretch, relaxation));
  }

  /** Opens the subproblems of a checkpoint. */
  public void restore(SavedProof saved) {
    for (SavedProof.Subproblem each : saved.subproblems()) {
      OpenSubproblem subproblem = opened(each.claim(), each.stretch());
      subproblem.root =
          each.root() == null
              ? null
              : new BranchNode(context.tables(), reader(subproblem), each.root());
      each.nodes()
          .forEach(
              one ->
                  subproblem.nodes.add(new BranchNode(context.tables(), reader(subproblem), one)));
      open.add(subproblem);
    }
  }

  /** Puts what is not yet in the store there, and names it all. */
  public SavedProof save() {
    return new SavedProof(
        open.stream()
            .map(
                subproblem ->
                    new SavedProof.Subproblem(
                        subproblem.problem().stretch(),
                        subproblem.claim,
                        subproblem.root == null ? null : subproblem.root.save(),
                        subproblem.nodes.stream().map(BranchNode::save).toList()))
            .toList());
  }

  /** Bounds some subproblems side by side, and takes what they find in their order. */
  public void bound(List<OpenSubproblem> some) {
    List<Relaxation.Finding> found = context.pool().map(some, OpenSubproblem::solve);
    IntStream.range(0, some.size()).forEach(i -> some.get(i).take(found.get(i)));
  }

  /**
   * Puts the stretches between a subproblem's certain columns in its place. It was just bounded.
   */
  public void split(OpenSubproblem subproblem) {
    Cuts cuts = requireNonNull(subproblem.cuts);
    List<Step.Part> parts = cuts.parts();
    List<Relaxation.Part> relaxed =
        subproblem
            .relaxation()
            .split(
                parts.stream().map(part -> context.problem().within(part.stretch())).toList(),
                parts.stream().mapToLong(Step.Part::cost).toArray());
    int first =
        subproblem.record(
            new Step(Step.Rule.SPLIT, subproblem.claim, cuts.cost(), parts),
            () -> cuts.witness(subproblem.relaxation().splitWitness()));
    for (int i = 0; i < parts.size(); i++) {
      Relaxation own = relaxed.get(i).relaxation();
      OpenSubproblem part = opened(first + i, parts.get(i).stretch(), own);
      part.record(
          Step.Rule.RELAXATION, relaxed.get(i).lowerBound(), () -> own.boundWitness().toArray());
      open.add(open.indexOf(subproblem), part);
    }
    solved += parts.isEmpty() ? 1 : 0;
    subproblem.drop();
    open.remove(subproblem);
  }

  /** Takes a subproblem off the list, and its tables out of the store. */
  public void remove(OpenSubproblem subproblem) {
    solved += subproblem.isProved() ? 1 : 0;
    subproblem.drop();
    open.remove(subproblem);
  }

  public void moveToTheEnd(OpenSubproblem subproblem) {
    open.remove(subproblem);
    open.add(subproblem);
  }

  /** Returns the heap that the relaxations take. */
  public long bytes() {
    return open.stream().mapToLong(subproblem -> subproblem.nodes.element().bytes()).sum();
  }

  /**
   * Leaves relaxations to the store until those on the heap take no more than some bytes, beside
   * those of the subproblems that come next.
   */
  public void keepWithin(long bytes, List<OpenSubproblem> next) {
    long held = 0;
    for (OpenSubproblem subproblem : open) {
      BranchNode inHand = subproblem.nodes.element();
      long own = next.contains(subproblem) ? 0 : inHand.bytes();
      if (held + own > bytes) {
        inHand.release();
      } else {
        held += own;
      }
    }
  }

  private OpenSubproblem opened(int claim, Stretch stretch, Relaxation relaxation) {
    OpenSubproblem subproblem = opened(claim, stretch);
    subproblem.nodes.add(new BranchNode(context.tables(), reader(subproblem), claim, relaxation));
    return subproblem;
  }

  private OpenSubproblem opened(int claim, Stretch stretch) {
    SearchStatus whole = context.status();
    Problem problem = context.problem().within(stretch);
    SearchStatus.Listener toWhole =
        new SearchStatus.Listener() {
          @Override
          public void aligned(Profile alignment) {
            whole.replace(stretch.splice(whole.alignment(), alignment));
          }

          @Override
          public void entered(Status.Phase phase) {

            whole.enter(
                new Status.Phase(
                    phase.name() + Status.Phase.subproblemsLeft(open.size()),
                    phase.step(),
                    phase.lastStep()));
          }
        };
    SearchStatus status =
        new SearchStatus(
            problem,
            stretch.columnsOf(whole.alignment()),
            claims.lowerBound(claim),
            whole,
            toWhole);
    return new OpenSubproblem(claims, claim, context.forSubproblem(problem, status), whole);
  }

  private Function<int[], Relaxation> reader(OpenSubproblem subproblem) {
    return saved -> requireNonNull(kind).restore(subproblem.problem(), saved);
  }
}
