package dev.tierstar.engine.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.proof.Step.Rule;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Checkpoints;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.SavedSubproblem;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.directory.StoreException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each step of a proof, with a relaxation and a search that say what the test tells them to. */
class ProofTest {
  /** Columns of two residues cost -5 or 4, and a gap 1 with 2 to open it. */
  private static final Problem PROBLEM =
      Instance.of(
              List.of("AACAAGA", "AAGAACA"), new CostModel(CostModel.dna().matrix(), 2, 1, 2, 1, 0))
          .problem();

  private static final long COST = -17;

  private final SearchFixture fixture = new SearchFixture(PROBLEM, 2);
  private final Proof proof = fixture.proof;
  private final Subproblem whole = proof.whole();
  private final Scripted relaxation = new Scripted();
  private final OpenSubproblems subproblems = new OpenSubproblems(proof, relaxation);

  @AfterEach
  void close() {
    fixture.close();
  }

  @Test
  void itStartsFromTheLengthsAndThePairsRaiseThat() {
    long first = whole.lowerBound();

    assertThat(proof.steps()).containsExactly(new Step(Rule.PAIRS, 0, first));
    assertThat(proof.solvePairs().lowerBound()).isEqualTo(whole.lowerBound()).isGreaterThan(first);
    assertThat(whole.isProved()).isEqualTo(whole.gap() == 0);
  }

  @Test
  void tablesProveNoMoreThanOneAboveTheirCutoff() {
    whole.bound(tablesUpTo(-20));

    assertThat(List.of(whole.lowerBound(), whole.gap())).containsExactly(-19L, COST + 19);
    assertThat(whole.isProved()).isFalse();
  }

  @Test
  void aSearchThatFindsNothingProvesOnlyWhatItsTablesCover() {
    SearchAlgorithm exhausted = (context, bound, limit, stopRule) -> Attempt.ended(false, null);
    SearchAlgorithm abandoned =
        (context, bound, limit, stopRule) -> new Attempt(Attempt.Outcome.ABANDONED, 1, 1, null);

    whole.search(exhausted, tablesUpTo(-25), -20, StopRule.NEVER);
    assertThat(whole.lowerBound()).isEqualTo(-24);
    assertThat(whole.search(abandoned, tablesUpTo(0), -20, StopRule.NEVER).work()).isEqualTo(1);
    assertThat(whole.lowerBound()).isEqualTo(-24);
    assertThat(whole.search(exhausted, tablesUpTo(0), -20, StopRule.NEVER).outcome())
        .isEqualTo(Attempt.Outcome.EXHAUSTED);
    assertThat(whole.lowerBound()).isEqualTo(-19);
  }

  @Test
  void aSearchsOptimumIsPricedAgain() {
    assertThatThrownBy(
            () ->
                whole.search(
                    finding(PROBLEM.flushLeft().path(), COST - 1),
                    tablesUpTo(0),
                    0,
                    StopRule.NEVER))
        .hasMessageContaining("does not cost");

    whole.search(finding(PROBLEM.flushLeft().path(), COST), tablesUpTo(0), 0, StopRule.NEVER);

    assertThat(whole.isProved()).isTrue();
    assertThat(proof.steps()).endsWith(new Step(Rule.SEARCH, 0, COST));
  }

  @Test
  void onlyTablesThatCoverACheckpointsSearchTakeItUp() {
    ResumePoint point = new Gson().fromJson("{limit: -20}", ResumePoint.class);
    SearchAlgorithm exhausted =
        new SearchAlgorithm() {
          @Override
          public Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
            throw new AssertionError();
          }

          @Override
          public Attempt resume(
              SearchContext context, Bound bound, ResumePoint from, StopRule stopRule) {
            return Attempt.ended(false, null);
          }
        };

    assertThat(whole.resume(exhausted, tablesUpTo(-21), point, StopRule.NEVER).outcome())
        .isEqualTo(Attempt.Outcome.ABANDONED);
    assertThat(whole.lowerBound()).isLessThan(-21);
    whole.resume(exhausted, tablesUpTo(-20), point, StopRule.NEVER);
    assertThat(whole.lowerBound()).isEqualTo(-19);
  }

  @Test
  void aColumnIsCertainOnlyIfEveryAlignmentWithoutItIsDearer() {
    OpenSubproblem subproblem = bounded(-20, "11001?1");

    assertThat(fixture.context.status().certainColumns().stream()).containsExactly(0, 1, 4, 6);
    assertThat(subproblem.parts())
        .containsExactly(stretch(2, 5, 3), stretch(5, 7, Stretch.ANY_MOVE));
    assertThat(List.of(subproblem.isNodeOpen(), subproblem.isBranched()))
        .containsExactly(true, false);
    assertThat(List.of(subproblem.level(), (double) subproblem.work())).containsExactly(-20.5, 1.0);

    subproblem.improve();

    assertThat(subproblem.parts()).containsExactly(PROBLEM.stretch());
  }

  @Test
  void theSubproblemsOfASplitRaiseAndImproveTheWhole() {
    subproblems.split(bounded(-20, "1100101"));
    OpenSubproblem left = subproblems.all().get(0);
    OpenSubproblem right = subproblems.all().get(1);

    assertThat(List.of(left.cost(), left.lowerBound(), right.cost(), right.lowerBound()))
        .containsExactly(-6L, -8L, -1L, -3L);
    assertThat(relaxation.dropped).isEqualTo(1);
    relaxation.script(-1, "00");
    right.bound();
    assertThat(List.of(right.isProved(), right.isNodeOpen())).containsExactly(true, false);
    assertThat(whole.lowerBound()).isEqualTo(COST - 2);
    subproblems.moveToTheEnd(left);
    assertThat(subproblems.all()).containsExactly(right, left);
    subproblems.remove(right);
    assertThat(subproblems.figures()).isEqualTo(Map.of("piecesSolved", 1L, "piecesLeft", 1L));
    subproblems.remove(left);
    assertThat(subproblems.figures()).isEqualTo(Map.of("piecesSolved", 1L, "piecesLeft", 0L));
    assertThat(List.of(subproblems.isEmpty(), whole.isProved())).containsExactly(true, false);
    assertThat(relaxation.dropped).isEqualTo(3);
  }

  @Test
  void aSubproblemTakesOnlyWholeAlignmentsThatEndAsItMust() {
    SubstitutionMatrix hundreds =
        SubstitutionMatrix.ofCosts("dear", Alphabet.DNA, "N", new int[][] {{100}});
    Problem dearPairings = new Problem(PROBLEM.sequences(), PROBLEM.costs().withMatrix(hundreds));
    try (SearchFixture dear = new SearchFixture(dearPairings, 1)) {
      OpenSubproblems open = new OpenSubproblems(dear.proof, relaxation);
      open.add(dearPairings.stretch(), relaxation);
      relaxation.script(0, "1001111", 700);
      open.bound(open.all());
      open.split(open.all().get(0));
      OpenSubproblem subproblem = open.all().get(0);

      subproblem.offer(Profile.ofPath(new long[] {1, 2, 3}, 2));
      subproblem.offer(Profile.ofPath(new long[] {1, 1, 1, 2, 2, 2}, 2));
      assertThat(dear.proof.whole().cost()).isEqualTo(700);
      subproblem.offer(Profile.ofPath(new long[] {1, 1, 2, 2, 3}, 2));
      assertThat(dear.proof.whole().path()).containsExactly(3, 1, 1, 2, 2, 3, 3, 3, 3);
    }
  }

  @Test
  void aBranchedSubproblemIsProvedOnceEachNodeIsAndMarksNoColumn() {
    OpenSubproblem subproblem = bounded(-20, "0000000");
    subproblem.branch();
    subproblem.branch();
    assertThat(List.of(subproblem.isBranched(), subproblems.bytes() == Scripted.BYTES))
        .containsOnly(true);

    for (int open = 3; open > 0; open--) {
      assertThat(subproblems.save().subproblems().get(0).nodes()).hasSize(open);
      assertThat(whole.lowerBound()).isEqualTo(-20);
      relaxation.script(COST, "1111111");
      subproblem.bound();
    }

    assertThat(whole.isProved()).isTrue();
    assertThat(fixture.context.status().certainColumns().isEmpty()).isTrue();
    SavedProof saved = subproblems.save();
    subproblems.remove(subproblem);
    assertThat(saved.tables())
        .hasSize(2)
        .allSatisfy(
            table ->
                assertThatThrownBy(() -> fixture.context.tables().get(table, new int[0]))
                    .isInstanceOf(StoreException.class));
  }

  @Test
  void savedStepsAndNodesGoOnWhereTheyWere() {
    subproblems.split(bounded(-20, "1100101"));
    subproblems.all().get(0).branch();
    subproblems.keepWithin(0, subproblems.all().subList(1, 2));
    assertThat(subproblems.bytes()).isEqualTo(Scripted.BYTES);
    SearchContext context =
        fixture.context.forSubproblem(PROBLEM, new SearchStatus(PROBLEM, whole.alignment()));

    Proof again =
        new Proof(context, proof.steps(), fixture.context.status().certainLayers(), false);
    OpenSubproblems restored = new OpenSubproblems(again, relaxation);
    restored.restore(subproblems.save());

    assertThat(again.whole().lowerBound()).isEqualTo(-20);
    assertThat(context.status().certainColumns().cardinality()).isEqualTo(4);
    assertThat(restored.all()).map(OpenSubproblem::isBranched).containsExactly(true, false);
    assertThat(restored.save()).isEqualTo(subproblems.save());
  }

  @Test
  void aCheckpointWithoutStepsGivesItsSubproblemsBounds() {
    List<SavedSubproblem> open =
        Stream.of(stretch(2, 5, 3), stretch(5, 7, Stretch.ANY_MOVE))
            .map(
                stretch ->
                    new SavedSubproblem(
                        stretch, stretch.layers() == 6 ? -7 : -3, 0, new long[0], new int[0], null))
            .toList();

    Proof given =
        new Proof(
            fixture.context, Step.given(PROBLEM, whole.path(), -25, open), new BitSet(), false);

    assertThat(given.whole().lowerBound()).isEqualTo(COST - 1 - 2);
    assertThat(Step.given(PROBLEM, whole.path(), -25, List.of()))
        .containsExactly(new Step(Rule.GIVEN, 0, -25));
  }

  @Test
  void aSubproblemWhoseEveryColumnIsCertainIsProvedByItsSplit() {
    OpenSubproblem subproblem = bounded(-20, "1111111");
    assertThat(subproblems.isEmpty()).isFalse();

    subproblems.split(subproblem);

    assertThat(whole.isProved()).isTrue();
    assertThat(subproblems.figures()).isEqualTo(Map.of("piecesSolved", 1L, "piecesLeft", 0L));
  }

  @Test
  void withoutOpeningCostsACutIsOnlyAPoint() {
    Problem linear = new Problem(PROBLEM.sequences(), CostModel.preset("pastar-dna"));
    BitSet certain = BitSet.valueOf(new long[] {0b10101});
    Profile path = Profile.ofPath(new long[] {1, 3, 2, 3, 3, 3, 3, 3}, 2);

    assertThat(new Cuts(linear, path, certain).parts())
        .allMatch(
            part -> part.stretch().before() == 3 && part.stretch().last() == Stretch.ANY_MOVE);
    assertThat(new Cuts(PROBLEM, path, certain).parts())
        .map(part -> List.of(part.stretch().before(), part.stretch().last()))
        .containsExactly(List.of(1L, 2L), List.of(2L, 3L), List.of(3L, Stretch.ANY_MOVE));
  }

  @Test
  void aSearchStartsWithAnEmptyStoreAndItsAlignmentIsTaken() {

    long[] gapped = {1, 2, 3, 3, 3, 3, 3, 3};
    try (SearchFixture other = new SearchFixture(PROBLEM, gapped, 1, Checkpoints.NONE)) {
      SearchFixture.sweep(other.proof.whole(), other.bound(Heuristic.PAIRS, 100));
      long optimum = other.proof.whole().cost();
      assertThat(other.context.store().regions()).isNotEmpty();

      other
          .proof
          .whole()
          .search(
              (context, bound, limit, stopRule) -> Attempt.ended(false, null),
              tablesUpTo(0),
              -99,
              StopRule.NEVER);

      assertThat(other.context.store().regions()).isEmpty();
      assertThat(optimum)
          .isEqualTo(other.proof.whole().lowerBound())
          .isLessThan(PROBLEM.cost(gapped));
    }
  }

  @Test
  void dualsAndTheirFilterRaiseTheBound() {
    Problem family = Instance.family(1, 4, 12, CostModel.protein()).problem();
    try (SearchFixture other = new SearchFixture(family, 1)) {
      DualSolver dual = other.dual(other.proof.whole().cost(), 0);

      long bound = other.proof.bound(dual);
      assertThat(bound).isEqualTo(other.proof.whole().lowerBound());
      other.proof.fix(other.dual(other.proof.whole().cost(), 6), bound + 99);

      assertThat(other.proof.steps())
          .map(Step::rule)
          .endsWith(Rule.RELAXATION, Rule.FILTER, Rule.RELAXATION);
    }
  }

  @Test
  void aSubproblemAnswersForTheNodeInHandButIsSearchedWhole() {
    OpenSubproblem subproblem = bounded(-20, "0000000");
    Scripted first = new Scripted();
    Scripted second = new Scripted();
    relaxation.nodes = List.of(first, second);
    assertThat(List.of(subproblem.canBranch(), subproblem.isSettled())).containsOnly(true);
    assertThat(subproblem.improve()).isPresent();
    assertThat(subproblem.tables(fixture.pages())).isPresent();

    subproblem.branch();

    assertThat(List.of(subproblem.canBranch(), subproblem.isSettled())).containsOnly(false);
    assertThat(List.of(subproblem.cutoff(), subproblem.work())).containsExactly(Long.MAX_VALUE, 1L);
    assertThat(subproblem.tables(fixture.pages())).isPresent();
    assertThat(List.of(relaxation.saved, first.saved, second.saved)).containsExactly(1, 0, 1);
    long table = subproblems.save().subproblems().get(0).nodes().get(0).table();
    assertThat(subproblems.save().subproblems().get(0).nodes())
        .map(SavedProof.BranchNode::claim)
        .containsExactly(1, 2);
    first.script(COST, "0000000");
    subproblem.bound();
    assertThat(first.dropped).isEqualTo(1);
    assertThatThrownBy(() -> fixture.context.tables().get(table, new int[0]))
        .isInstanceOf(StoreException.class);
  }

  @Test
  void subproblemsBeyondTheRoomWaitInTheStoreAndWorkOnOneOutdatesItsCopy() {
    subproblems.split(bounded(-20, "0101010"));
    List<OpenSubproblem> all = subproblems.all();

    subproblems.keepWithin(Scripted.BYTES, List.of(all.get(3)));

    assertThat(List.of(subproblems.bytes(), (long) relaxation.saved))
        .containsExactly(2 * Scripted.BYTES, 2L);
    SavedProof before = subproblems.save();
    all.get(0).improve();
    assertThat(subproblems.save().subproblems().get(0)).isNotEqualTo(before.subproblems().get(0));
  }

  @Test
  void theWholesPhaseIsItsSubproblemsAndSaysHowManyAreLeft() {
    subproblems.split(bounded(-20, "1100101"));
    SearchStatus last = subproblems.all().get(1).context().status();
    subproblems.remove(subproblems.all().get(0));
    last.enter(new Status.Phase("sweep", 1, 2));

    assertThat(fixture.context.status().phase())
        .isEqualTo(new Status.Phase("sweep; 1 subproblem left", 1, 2));
  }

  private OpenSubproblem bounded(long lowerBound, String columns) {
    subproblems.add(PROBLEM.stretch(), relaxation);
    relaxation.script(lowerBound, columns);
    subproblems.bound(subproblems.all());
    return subproblems.all().get(0);
  }

  private static Stretch stretch(int from, int to, long last) {
    return new Stretch(new int[] {from, from}, 3, new int[] {to, to}, last);
  }

  /** Returns tables of no terms, whose sum is above every cost here. */
  private static Bound tablesUpTo(long cutoff) {
    return new Bound(List.of(), 1, 1, cutoff, 0);
  }

  private static SearchAlgorithm finding(long[] path, long cost) {
    return (context, bound, limit, stopRule) -> {
      context.findings().optimum(path, cost);
      return Attempt.ended(true, null);
    };
  }

  /** Stands for all the relaxations of one test. */
  private static final class Scripted implements Relaxation, Relaxation.Kind {
    static final long BYTES = 100;

    int dropped;
    int saved;
    List<Relaxation> nodes = List.of(this, this);
    private Finding next;
    private long work = 1000;

    void script(long lowerBound, String columns) {
      script(lowerBound, columns, COST);
    }

    /** Without a column, the best cost is dearer than {@code cost} for 1, and the same for ?. */
    void script(long lowerBound, String columns, long cost) {
      long[] without =
          columns
              .chars()
              .mapToLong(mark -> mark == '1' ? cost + 1 : mark == '?' ? cost : lowerBound)
              .toArray();
      next = new Finding(lowerBound, lowerBound - 0.5, without);
    }

    @Override
    public Finding bound(Profile best) {
      work++;
      return next;
    }

    @Override
    public Optional<Hint> improve() {
      return Optional.of(new Hint(null, null));
    }

    @Override
    public boolean isSettled() {
      return next != null;
    }

    @Override
    public boolean canBranch() {
      return isSettled();
    }

    @Override
    public Optional<Bound> tables(long cutoff, PageCache pages) {
      return Optional.ofNullable(next).map(unused -> tablesUpTo(cutoff));
    }

    /** Each part is within 2 of its cost, unless that is positive. */
    @Override
    public List<Part> split(List<Problem> stretches, long[] costs) {
      return Arrays.stream(costs).mapToObj(cost -> new Part(this, Math.min(0, cost - 2))).toList();
    }

    @Override
    public List<Relaxation> branch() {
      return nodes;
    }

    @Override
    public long work() {
      return work;
    }

    @Override
    public long bytes() {
      return BYTES;
    }

    @Override
    public int[] save() {
      saved++;
      return new int[1];
    }

    @Override
    public void drop() {
      dropped++;
    }

    @Override
    public Relaxation start(Problem problem) {
      return this;
    }

    @Override
    public Relaxation restore(Problem problem, int[] saved) {
      return this;
    }
  }
}
