package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dual decomposition in whole runs: split, spilled, stopped and damaged. */
class DualDecompositionTest {
  private static final String SHARED = "heuristic=shared ";
  private static final Instance FIVE = anchored(12, 5, CostModel.protein());

  @TempDir Path store;

  static Stream<Arguments> searches() {
    return Runs.VARIANTS.stream()
        .flatMap(variant -> Stream.of(11, 0).map(open -> Arguments.of(variant, open)));
  }

  @ParameterizedTest
  @MethodSource("searches")
  void splitAndUnsplitSearchesAgree(String variant, int open) {
    long mostSubproblems = 0;
    for (int seed = 0; seed < 3; seed++) {
      Instance instance =
          anchored(
              seed,
              4,
              new CostModel(CostModel.protein().matrix(), open, open == 0 ? 5 : 1, open / 2, 1, 0));
      Result whole = Runs.align(instance, "heuristic=triples", 2, Runs.PLENTY);
      Result split = Runs.align(instance, SHARED + variant, 2, Runs.PLENTY);

      Runs.assertOptimal(split, instance, whole.cost());
      assertThat(
              split.algorithm() != Algorithm.SWEEP || split.alignment().equals(whole.alignment()))
          .isTrue();
      mostSubproblems =
          Math.max(mostSubproblems, Runs.report(split).get("piecesSolved").getAsLong());
    }
    assertThat(mostSubproblems).isGreaterThan(1);
  }

  @Test
  void tablesSpillToBothTiersAndChangeNothing() {
    Result spilled = Runs.align(FIVE, SHARED + "lmdb-limit=1m", 2, 200_000);

    assertThat(spilled.alignment())
        .isEqualTo(Runs.align(FIVE, SHARED.trim(), 1, Runs.PLENTY).alignment());
    for (String tier : List.of("lmdb", "rocksdb")) {
      assertThat(
              Runs.report(spilled)
                  .getAsJsonObject("store")
                  .getAsJsonObject(tier)
                  .get("bytesRead")
                  .getAsLong())
          .isGreaterThan(1 << 20);
    }
  }

  @Test
  void manyCopiesHaveAllTheirColumnsCertain() {
    List<String> residues =
        new ArrayList<>(Collections.nCopies(40, "MKVLWAGHIYCDEFMKVLWAGHIYCDEF"));
    residues.set(7, "MKVLWAHIYCDEFMKVLWAGHIYCDEF");
    Result result =
        Runs.align(Instance.of(residues, CostModel.protein()), SHARED.trim(), 2, Runs.PLENTY);

    assertThat(result.optimal()).isTrue();
    assertThat(result.certainColumns().cardinality()).isEqualTo(28);
    assertThat(Runs.report(result).get("certainColumns").toString()).isEqualTo("[[1,28]]");
  }

  @ParameterizedTest
  @CsvSource({"11,10000", "10000,0"})
  void aSteepOpeningThatTheOptimumAvoidsDoesNotSpoilTheDuals(int gapOpen, int endGapOpen) {
    Instance instance =
        Instance.of(
            List.of(
                "AAIIIIAAIAAAAIAIIAIAAIIIAAIAAIIAIIAAIIAIIIIAIAAAIIAAIAIIIIII",
                "AIAAAAAAAIAIAIIIAAIAIIIIAAIIIAAAIIIAIIAIIIIAAAI",
                "IAAAIAAIIAIIIAAAAAAIAIIAAIIAIIAIAAIIIAAIIAAIIIIAIIIIAAIAIAAA",
                "AAIAIAIIAAIAAAAAIAIAAAAIIIIIAIAIAIIAAAIIIIAIAIAAIIAIIAIA"),
            new CostModel(CostModel.protein().matrix(), gapOpen, 1, endGapOpen, 1, 0));

    Result shared = Runs.align(instance, SHARED.trim(), 2, Runs.PLENTY);

    Runs.assertOptimal(
        shared, instance, Runs.align(instance, "heuristic=pairs", 2, Runs.PLENTY).cost());
    assertThat(shared.heuristic()).isEqualTo(Heuristic.SHARED);
    assertThat(shared.expanded()).isLessThan(20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared", "triples"})
  void aLargeBoundIsNotBuiltOnceTheGapHasClosed(String heuristic) {
    String residues = Instance.family(1, 1, 500, CostModel.protein()).sequences().get(0).residues();
    Instance copies = Instance.of(Collections.nCopies(64, residues), CostModel.protein());
    List<String> warnings = new ArrayList<>();

    Result result =
        Runs.observe(
            copies, "heuristic=" + heuristic, progress -> {}, warnings::add, new Cancellation());

    assertThat(result.optimal()).isTrue();
    assertThat(result.heuristic()).isEqualTo(Heuristic.PAIRS);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBoundThatHasNoRoomIsReplacedAndTheWarningNamesABudget() {
    Instance instance = Instance.family(3, 4, 40, CostModel.protein());
    List<String> warnings = new ArrayList<>();
    Request roomy = Runs.request(instance, SHARED.trim(), 1, Runs.PLENTY, null, null);
    Request cramped =
        roomy
            .with(draft -> draft.memory = new MemoryPlan(1L << 28, 1L << 27, 0.004, Runs.PLENTY))
            .with(draft -> draft.observers = new Observers(progress -> {}, warnings::add));

    Result result = AlignmentTask.align(cramped, instance.sequences(), new Cancellation());

    Runs.assertOptimal(
        result,
        instance,
        AlignmentTask.align(roomy, instance.sequences(), new Cancellation()).cost());
    assertThat(result.heuristic()).isNotEqualTo(Heuristic.SHARED);
    assertThat(warnings.get(0))
        .matches("the dual decomposition does not fit; --memory \\d+m would avoid that");
  }

  @Test
  void aRunThatStopsWithSubproblemsLeftNamesCertainColumnsAndResumesWithoutDualAgain() {
    Result stopped = stopWithSubproblemsLeft();
    Set<String> phases = new HashSet<>();
    Request plain = request();
    Result resumed =
        AlignmentTask.resume(
            Request.of(
                Options.NONE,
                draft -> {
                  draft.threads(2);
                  draft.memory = plain.memory();
                  draft.store = store;
                  draft.observers =
                      new Observers(progress -> phases.add(progress.phase()), plain.warnings());
                  draft.catalog = plain.catalog();
                }),
            new Cancellation());

    assertThat(resumed.alignment())
        .isEqualTo(Runs.align(FIVE, SHARED.trim(), 2, Runs.PLENTY).alignment());
    assertThat(columns(stopped, stopped.certainColumns()))
        .isNotEmpty()
        .isSubsetOf(columns(resumed, resumed.certainColumns()));
    assertThat(phases)
        .isNotEmpty()
        .allMatch(phase -> phase.endsWith(" left") || phase.equals("starting"));
  }

  @Test
  void aDamagedTableIsReportedAndNeverUsed() throws IOException {
    stopWithSubproblemsLeft();
    ByteBuffer graph = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
    try (NodeStore opened =
        NodeStore.open(StoreDirectory.forReading(store), StoreSettings.DEFAULTS, Runs.PLENTY)) {
      SavedBound bound =
          Checkpoint.parse(opened.recoveredMetadata().orElseThrow(), FIVE.problem()).dual();
      graph
          .asIntBuffer()
          .put(opened.tables().get(bound.subproblems().get(0).graphs()[0], new int[64]), 0, 16);
    }
    Path file = store.resolve("lmdb/data.mdb");
    String intact = new String(graph.array(), 0, 64, StandardCharsets.ISO_8859_1);
    String content = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertThat(content.contains(intact)).isTrue();
    Files.writeString(
        file, content.replace(intact, intact.substring(0, 63) + "\1"), StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> AlignmentTask.resume(request(), new Cancellation()))
        .isInstanceOf(SearchException.class)
        .hasMessageContaining("fails its checksum");
  }

  /**
   * Returns distant stretches between conserved ones. The first sequence lacks one of those, so a
   * gap runs across the cut there.
   */
  private static Instance anchored(long seed, int count, CostModel costs) {
    List<String> residues = new ArrayList<>(Collections.nCopies(count, ""));
    for (int part = 0; part < 4; part++) {
      List<Sequence> distant = Instance.family(4 * seed + part, count, 16, costs).sequences();
      for (int row = 0; row < count; row++) {
        String anchor = List.of("WCHWYWCW", "CWWHCYWC", "HWCCWWYH", "").get(part);
        residues.set(
            row,
            residues.get(row)
                + distant.get(row).residues()
                + (row == 0 && part == 1 ? "" : anchor));
      }
    }
    return Instance.of(residues, costs);
  }

  /** Cancels a run as the sweep is given the first of several subproblems. */
  private Result stopWithSubproblemsLeft() {
    Cancellation cancellation = new Cancellation();
    SearchAlgorithm sweep = new SweepAStar(Options.NONE);
    SearchAlgorithm cancelling =
        (context, bound, limit, stopRule) -> {
          if (context.problem().lastLayer() < FIVE.problem().lastLayer()) {
            cancellation.cancel();
          }
          return sweep.solve(context, bound, limit, stopRule);
        };
    Request plain = request();
    Result result =
        AlignmentTask.align(
            plain.with(
                draft ->
                    draft.catalog = plain.catalog().with(Catalog.SWEEP, options -> cancelling)),
            FIVE.sequences(),
            cancellation);
    assertThat(Runs.report(result).get("piecesLeft").getAsInt()).isGreaterThan(1);
    return result;
  }

  private Request request() {
    return Runs.request(FIVE, SHARED + "tiers=ram,lmdb", 2, Runs.PLENTY, store, null);
  }

  /** Names each of some columns by all that stands before it and in it. */
  private static List<List<Long>> columns(Result result, BitSet which) {
    return which.stream()
        .mapToObj(
            column ->
                result.alignment().rows().stream()
                    .flatMap(
                        row ->
                            Stream.of(column, column + 1)
                                .map(
                                    end ->
                                        row.substring(0, end)
                                            .chars()
                                            .filter(letter -> letter != '-')
                                            .count()))
                    .toList())
        .toList();
  }
}
