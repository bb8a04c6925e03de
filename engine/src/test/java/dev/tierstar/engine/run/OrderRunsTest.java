package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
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
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The ordering bound in whole runs: beside the dual decomposition, on any threads, stopped and
 * damaged.
 */
class OrderRunsTest {
  private static final CostModel ACCURATE = CostModel.preset("accurate");
  private static final Instance FAMILY = Instance.family(4, 9, 90, ACCURATE);

  @TempDir Path store;

  @ParameterizedTest
  @ValueSource(ints = {11, 12, 13, 14})
  void itAgreesWithTheSharedBound(int sequences) {
    Instance instance = Instance.family(sequences, sequences, 14, ACCURATE);

    Result order = Runs.align(instance, "heuristic=auto", 2, Runs.PLENTY);
    Result shared = Runs.align(instance, "heuristic=shared", 2, Runs.PLENTY);

    assertThat(order.heuristic()).isEqualTo(Heuristic.ORDER);
    assertThat(List.of(order, shared)).allMatch(Result::optimal);
    assertThat(order.cost()).isEqualTo(shared.cost());
  }

  @Test
  void withOpeningCostsTheSearchFinishesAndAgreesWithThePairs() {
    Instance instance = Instance.family(2, 5, 70, CostModel.protein());

    Result order = Runs.align(instance, "heuristic=order", 2, Runs.PLENTY);
    Result pairs = Runs.align(instance, "heuristic=pairs", 2, Runs.PLENTY);

    Runs.assertOptimal(order, instance, pairs.cost());
    assertThat(order.heuristic()).isEqualTo(Heuristic.ORDER);
    assertThat(order.expanded()).isPositive();
  }

  @Test
  void theResultIsTheSameOnAnyThreads() {
    Result one = Runs.align(FAMILY, "heuristic=auto", 1, Runs.PLENTY);
    Result five = Runs.align(FAMILY, "heuristic=auto", 5, Runs.PLENTY);

    assertThat(one.optimal()).isTrue();
    assertThat(five.alignment()).isEqualTo(one.alignment());
    assertThat(five.certainColumns()).isEqualTo(one.certainColumns());
    assertThat(one.certainColumns().cardinality()).isGreaterThan(one.alignment().columns() / 2);
  }

  @Test
  void aStoppedRunResumesWithItsSubproblemsAndCertainColumns() {
    Result stopped = stopWithSubproblemsLeft();
    List<String> phases = new ArrayList<>();

    Result resumed =
        AlignmentTask.resume(request(progress -> phases.add(progress.phase())), new Cancellation());

    assertThat(stopped.certainColumns().isEmpty()).isFalse();
    assertThat(phases.get(0))
        .endsWith(Runs.report(stopped).get("piecesLeft") + " subproblems left");
    assertThat(resumed.optimal()).isTrue();
    assertThat(resumed.cost())
        .isEqualTo(Runs.align(FAMILY, "heuristic=auto", 2, Runs.PLENTY).cost());
    assertThat(AlignmentTask.resume(request(progress -> {}), new Cancellation()).heuristic())
        .isEqualTo(Heuristic.ORDER);
  }

  @Test
  void damagedMultipliersAreReportedAndNeverUsed() throws IOException {
    Problem problem = ((SearchResult) stopWithSubproblemsLeft()).problem();
    ByteBuffer start = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    try (NodeStore opened =
        NodeStore.open(StoreDirectory.forReading(store), StoreSettings.DEFAULTS, Runs.PLENTY)) {
      SavedProof saved =
          Checkpoint.parse(opened.recoveredMetadata().orElseThrow(), problem).order();
      start
          .asIntBuffer()
          .put(
              opened.tables().get(saved.subproblems().get(0).nodes().get(0).table(), new int[0]),
              0,
              16);
    }
    Path file = store.resolve("lmdb/data.mdb");
    String intact = new String(start.array(), StandardCharsets.ISO_8859_1);
    String content = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file, content.replace(intact, "\1" + intact.substring(1)), StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> AlignmentTask.resume(request(progress -> {}), new Cancellation()))
        .isInstanceOf(SearchException.class)
        .hasMessageContaining("fails its checksum");
  }

  private Result stopWithSubproblemsLeft() {
    Cancellation cancellation = new Cancellation();
    Result result =
        AlignmentTask.align(
            request(
                progress -> {
                  if (progress.phase().endsWith("subproblems left")) {
                    cancellation.cancel();
                  }
                }),
            FAMILY.sequences(),
            cancellation);
    assertThat(Runs.report(result).get("piecesLeft").getAsInt()).isGreaterThan(1);
    return result;
  }

  private Request request(Consumer<Progress> listener) {
    Request plain = Runs.request(FAMILY, "tiers=ram,lmdb", 2, Runs.PLENTY, store, null);
    return plain.with(draft -> draft.observers = new Observers(listener, plain.warnings()));
  }
}
