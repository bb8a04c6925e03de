package dev.tierstar.tools.tune;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.TrafficLog;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  @ParameterizedTest
  @CsvSource({"pairs, sweep", "pairs, pe2a", "shared, sweep"})
  void aReplayAddsWhatItsRunDidAndAShortOneAddsLess(String heuristic, String algorithm) {
    TrafficLog log = new TrafficLog();
    Request request =
        Request.of(
            Options.parse(Map.of("heuristic", heuristic, "algorithm", algorithm)),
            draft -> {
              draft.costs = CostModel.preset("pe2a");
              draft.threads(1);
              draft.memory = MemoryPlan.of(Optional.empty());
              draft.observers = new Observers(progress -> {}, warning -> {}, null, log);
            });
    Traffic real =
        AlignmentTask.align(
                request,
                Instance.family(9, 4, 100, CostModel.protein()).sequences(),
                new Cancellation())
            .resources()
            .traffic();

    for (double seconds : new double[] {100, real.bytesAdded() / 1e9}) {
      Replay replay = new Replay(log, seconds);
      try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, replay.peakBytes() / 3)) {
        replay.run(store, Workers.SERIAL, 4);

        double share = store.traffic().recordsAdded() / (double) real.recordsAdded();
        assertThat(share).isBetween(seconds == 100 ? 0.99 : 0.0, seconds == 100 ? 1.0 : 0.5);
        assertThat(store.traffic().bytesAdded()).isPositive();
        assertThat(store.traffic().written()).isPositive();
      }
    }
  }
}
