package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.certificate.Certified;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Families that have too many sequences for a lattice. */
class LargeFamiliesTest {
  private static final String LETTERS = "ARNDCQEGHILKMFPSTWYV";
  private static final CostModel ACCURATE = CostModel.preset("accurate");

  @TempDir Path folder;

  /**
   * Every pairing of the planted alignment has a weight and no other does, so it collects them all.
   */
  @ParameterizedTest
  @ValueSource(ints = {63, 64, 65, 130})
  void aPlantedAlignmentIsFoundAndProved(int count) {
    Alignment planted = planted(count, 14);
    List<Sequence> sequences = planted.sequences();
    List<int[]> columns = planted.rows().stream().map(Columns::ofResidues).toList();
    PairMatrices weights =
        PairMatrices.of(
            count,
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> {
              int[] upper = columns.get(first);
              SparseMatrix.Builder pair =
                  new SparseMatrix.Builder(upper.length, columns.get(second).length);
              for (int x = 0; x < upper.length; x++) {
                int y = Arrays.binarySearch(columns.get(second), upper[x]);
                pair.add(x, Math.max(0, y), y < 0 ? 0 : 1 + (first + x) % 9);
              }
              return pair.build();
            });
    PairWeights library = new PairWeights(sequences, weights, 0);

    for (Heuristic heuristic : List.of(Heuristic.AUTO, Heuristic.PAIRS)) {
      Result result =
          Aligner.builder()
              .library(library)
              .heuristic(heuristic)
              .requireProof()
              .certify()
              .build()
              .align(sequences);

      assertThat(result.alignment()).isEqualTo(planted);
      assertThat(result.lowerBound()).isEqualTo(-library.weight(planted));
      Certified.assertChecks(result);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"protein", "pe2a", "pastar", "accurate"})
  void aRunWithNoLimitStopsByItselfWithOneResultOnAnyThreads(String preset) {
    Instance instance = Instance.family(1, 65, 20, CostModel.preset(preset));
    Policy brief =
        new Policy(
            Map.of(
                Setting.LEAST_EFFORT,
                1e3,
                Setting.EFFORT_PER_CELL,
                1.0,
                Setting.EFFORT_PER_TRIPLE,
                1.0,
                Setting.PAIRS_PORTION,
                1e5));
    List<String> warnings = new ArrayList<>();
    List<SearchResult> results =
        Stream.of(1, 2)
            .map(
                threads ->
                    Runs.request(instance, "heuristic=auto", threads, Runs.PLENTY, null, null))
            .map(
                request ->
                    request
                        .with(draft -> draft.catalog = Catalog.STANDARD.with(brief))
                        .with(
                            draft ->
                                draft.observers = new Observers(progress -> {}, warnings::add)))
            .map(request -> AlignmentTask.align(request, instance.sequences(), new Cancellation()))
            .toList();

    SearchResult result = results.get(0);
    assertPriced(result, instance.sequences());
    assertThat(result.lowerBound())
        .isLessThan(result.cost())
        .isEqualTo(results.get(1).lowerBound());
    assertThat(result.alignment()).isEqualTo(results.get(1).alignment());
    assertThat(result.endedByItself()).isTrue();
    assertThat(warnings).noneMatch(warning -> warning.contains("not proved"));
  }

  @Test
  void theBoundUnderAMatrixIsTheSumOfThePairsOptima() {
    Instance instance = Instance.family(2, 66, 8, CostModel.protein());
    long sum = 0;
    for (int second = 1; second < 66; second++) {
      for (int first = 0; first < second; first++) {
        List<Sequence> pair =
            List.of(instance.sequences().get(first), instance.sequences().get(second));
        sum += new BruteForce(new Instance(pair, instance.costs())).optimum();
      }
    }

    Result result =
        Aligner.builder().costs(CostModel.protein()).certify().build().align(instance.sequences());

    assertThat(result.lowerBound()).isEqualTo(sum);
    Certified.assertChecks(result);
  }

  @Provide
  Arbitrary<Instance> few() {
    return Instance.any(2, 2, 2);
  }

  /** The brute force is free to part the copies. */
  @Property(seed = "254", tries = 300)
  void copiesAreOneBlockOnlyWhereSomeOptimumKeepsThemTogether(
      @ForAll("few") Instance distinct, @ForAll boolean twice) {
    List<String> residues = distinct.sequences().stream().map(Sequence::residues).toList();
    String copied = residues.get(0) + (twice ? residues.get(1) : "");
    Instance instance =
        Instance.of(
            List.of(copied, copied, residues.get(1) + residues.get(0), residues.get(1)),
            distinct.costs());
    Problem many = Instance.of(Collections.nCopies(65, copied), distinct.costs()).problem();
    Assume.that(Grouping.of(many, List.of()).size() == 1);

    Result together =
        Aligner.builder()
            .costs(instance.costs())
            .build()
            .add(
                List.of(new Alignment(List.of("s0", "s1"), List.of(copied, copied))),
                instance.sequences().subList(2, 4),
                new Cancellation());

    assertThat(together.cost()).isEqualTo(new BruteForce(instance).optimum());
  }

  @ParameterizedTest
  @ValueSource(strings = {"protein", "accurate"})
  void copiesComeOutAlikeAndAreProvedAsTheirFewKinds(String preset) {
    List<Sequence> kinds = Instance.family(4, 4, 30, CostModel.protein()).sequences();
    List<Sequence> sequences =
        IntStream.range(0, 300)
            .mapToObj(i -> new Sequence("s" + i, kinds.get(i % 7 % 4).residues()))
            .toList();
    Aligner aligner =
        Aligner.builder().costs(CostModel.preset(preset)).certify().store(folder).build();

    Result result = aligner.align(sequences);

    assertPriced(result, sequences);
    assertThat(result.optimal()).isTrue();
    assertThat(Set.copyOf(result.alignment().rows())).hasSize(4);
    assertThat(aligner.resume().alignment()).isEqualTo(result.alignment());
    Certified.assertChecks(aligner.resume());
  }

  @Test
  void onlySomePairsOfAVeryLargeFamilyAreWeighedAndThoseSurviveAStoreAndAFile() throws IOException {
    Alignment planted = planted(230, 30);
    List<Sequence> sequences = new ArrayList<>(planted.sequences());
    sequences.add(new Sequence("copy", sequences.get(0).residues()));
    sequences.add(new Sequence("piece", sequences.get(1).residues().substring(4, 20)));
    Aligner aligner =
        Aligner.builder()
            .costs(ACCURATE)
            .maxGapPercent(50)
            .certify()
            .store(folder.resolve("run"))
            .build();

    Result result = aligner.align(sequences);

    PairWeights library = (PairWeights) result.library().orElseThrow();
    List<String> rows = result.alignment().rows();
    assertPriced(result, sequences);
    assertThat(library.matrices().links().count()).isBetween(230L * 3, 230L * 9);
    assertThat(result.costs().gapExtend()).isZero();
    assertThat(rows.get(230)).isEqualTo(rows.get(0));
    Certified.assertChecks(result);
    assertThat(Columns.ofResidues(rows.get(231)))
        .isEqualTo(Arrays.copyOfRange(Columns.ofResidues(rows.get(1)), 4, 20));
    assertThat(aligner.resume().library().orElseThrow().weight(result.alignment()))
        .isEqualTo(library.weight(result.alignment()));
    try (Writer out = Files.newBufferedWriter(folder.resolve("lib"))) {
      library.write(out);
    }
    assertThat(Library.read(folder.resolve("lib"), sequences).weight(result.alignment()))
        .isEqualTo(library.weight(result.alignment()));
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 260})
  void theOrderingBoundProvesAFamilyOnItsChosenPairs(int count) {
    List<Sequence> sequences = planted(count, 20).sequences();
    Aligner.Builder builder = Aligner.builder().certify();

    Result proved = builder.heuristic(Heuristic.ORDER).requireProof().build().align(sequences);
    Result ofPairs = Aligner.builder().heuristic(Heuristic.PAIRS).build().align(sequences);

    assertPriced(proved, sequences);
    assertThat(((PairWeights) proved.library().orElseThrow()).links().areAll()).isFalse();
    assertThat(proved.lowerBound()).isEqualTo(proved.cost()).isGreaterThan(ofPairs.lowerBound());
    Certified.assertChecks(proved);
  }

  @Test
  void aFewRowsSpeakForALargeKeptAlignment() {
    Alignment planted = planted(92, 30);
    Alignment kept = new Alignment(planted.headers().subList(0, 90), planted.rows().subList(0, 90));
    List<Sequence> added = new ArrayList<>(planted.sequences().subList(90, 92));
    added.add(new Sequence("piece", planted.sequences().get(1).residues().substring(4, 20)));
    Aligner aligner =
        Aligner.builder().costs(ACCURATE).requireProof().certify().store(folder).build();

    Result result = aligner.add(List.of(kept), added, new Cancellation());
    PairWeights library = (PairWeights) result.library().orElseThrow();
    List<String> rows = result.alignment().rows();

    assertPriced(result, Stream.concat(kept.sequences().stream(), added.stream()).toList());
    assertThat(library.links().of(90)).hasSizeBetween(14, 26).contains(1, 91, 92);
    assertThat(library.links().count()).isLessThanOrEqualTo(27 * 26 / 2);
    assertThat(Columns.ofResidues(rows.get(92)))
        .isEqualTo(Arrays.copyOfRange(Columns.ofResidues(rows.get(1)), 4, 20));
    assertThat(result.confidence()).allMatch(share -> share > 0.5);
    Certified.assertChecks(aligner.resume());
  }

  /** Its matrices share arrays, and its copies are tied to one row and not grouped. */
  @Test
  void aVastFamilyHasTheSameResultWhenItsWeightsSpillAndTakesMoreRows() {
    Alignment planted = planted(2100, 24);
    List<Sequence> sequences = new ArrayList<>(planted.sequences());
    sequences.add(new Sequence("copy", sequences.get(0).residues()));
    Instance instance = new Instance(sequences, ACCURATE);
    MemoryPlan cramped = new MemoryPlan(256L << 20, 16L << 20, 0.66, 1L << 20);
    Request request = Runs.request(instance, "heuristic=auto", 2, Runs.PLENTY, null, null);

    Result free = Runs.align(instance, "heuristic=auto", 1, Runs.PLENTY);
    SearchResult spilled =
        AlignmentTask.align(
            request.with(draft -> draft.memory = cramped), sequences, new Cancellation());
    Result grown =
        Aligner.builder()
            .build()
            .add(
                List.of(free.alignment()),
                List.of(new Sequence("again", sequences.get(7).residues())),
                new Cancellation());

    assertPriced(free, sequences);
    assertThat(spilled.resources().traffic().peakDiskBytes()).isPositive();
    assertThat(spilled.alignment()).isEqualTo(free.alignment());
    assertThat(spilled.lowerBound()).isEqualTo(free.lowerBound());
    assertThat(free.lowerBound()).isLessThan(free.cost());
    assertThat(free.alignment().rows().get(2100)).isEqualTo(free.alignment().rows().get(0));
    assertThat(free.alignment().columns()).isLessThan(2 * 24);
    assertThat(grown.optimal()).isTrue();
    assertThat(grown.alignment().rows().get(2101)).isEqualTo(grown.alignment().rows().get(7));
  }

  @Property(seed = "255", tries = 40)
  void onlyWeighedPairsAreSolvedAndTheBoundIsThatOfAll(
      @ForAll long seed, @ForAll boolean freeGaps) {
    Random random = new Random(seed);
    List<Sequence> sequences = Instance.family(seed, 7, 6, CostModel.protein()).sequences();
    int[] lengths = PairMatrices.lengths(sequences);
    PairMatrices weights =
        PairMatrices.of(
            Links.all(7).where((first, second) -> random.nextBoolean()),
            lengths,
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> {
              SparseMatrix.Builder matrix =
                  new SparseMatrix.Builder(lengths[first], lengths[second]);
              random
                  .ints(8, 1, 50)
                  .forEach(
                      weight ->
                          matrix.add(
                              random.nextInt(lengths[first]),
                              random.nextInt(lengths[second]),
                              weight));
              return matrix.build();
            });
    CostModel costs = new CostModel(ACCURATE.matrix(), 0, freeGaps ? 0 : 2, 0, freeGaps ? 0 : 2, 0);
    Problem problem =
        LibraryCosts.problem(sequences, costs, new PairWeights(sequences, weights, 200));
    Pairs plain = new Pairs(problem);
    PairSum fast = new PairSum(problem);
    long byLengths = fast.lowerBound();

    plain.solve(Workers.SERIAL);
    fast.solve(Long.MAX_VALUE, Workers.SERIAL);

    assertThat(fast.lowerBound()).isEqualTo(plain.lowerBound()).isGreaterThanOrEqualTo(byLengths);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm=astar",
        "algorithm=pe2a",
        "heuristic=shared",
        "heuristic=triples",
        "heuristic=order"
      })
  void whatCannotTakeSoManyIsRefusedWithTheReason(String options) {
    Instance instance = Instance.family(1, 65, 5, CostModel.protein());

    assertThatThrownBy(() -> Runs.align(instance, options, 1, Runs.PLENTY))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("more than 64 sequences", "since");
  }

  private static void assertPriced(Result result, List<Sequence> sequences) {
    Alignment found = result.alignment();
    assertThat(found.sequences()).isEqualTo(sequences);
    assertThat(
            found.cost(result.costs())
                - result.library().map(each -> each.weight(found)).orElse(0L))
        .isEqualTo(result.cost());
  }

  /** Returns rows that each have a few changes, and lack a few of the columns. */
  private static Alignment planted(int count, int length) {
    Random random = new Random(count);
    int[] ancestor = random.ints(length, 0, LETTERS.length()).toArray();
    List<String> rows = new ArrayList<>();
    while (rows.size() < count) {
      StringBuilder row = new StringBuilder();
      for (int letter : ancestor) {
        int draw = random.nextInt(12);
        row.append(
            draw == 0 ? '-' : LETTERS.charAt(draw < 4 ? random.nextInt(LETTERS.length()) : letter));
      }
      rows.add(row.toString());
    }
    return new Alignment(IntStream.range(0, count).mapToObj(i -> "s" + i).toList(), rows);
  }
}
