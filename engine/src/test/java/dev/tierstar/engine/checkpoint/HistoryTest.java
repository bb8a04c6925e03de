package dev.tierstar.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.status.Status;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final Problem problem = Instance.family(1, 3, 10, CostModel.protein()).problem();
  private final SearchStatus status = new SearchStatus(problem, problem.flushLeft(), -1000);

  @Test
  void aLongRunIsKeptWholeAndEvenlyAcrossAResume() {
    List<History.Sample> samples = run(run(List.of()));

    assertThat(samples).hasSizeBetween(300, 400);
    assertThat(samples.get(0).seconds()).isEqualTo(1);
    assertThat(samples.get(samples.size() - 1).seconds()).isEqualTo(100_000);
    assertThat(
            IntStream.range(1, samples.size())
                .mapToDouble(i -> samples.get(i).seconds() - samples.get(i - 1).seconds()))
        .allMatch(hole -> hole > 0 && hole < 1000);
    assertThat(samples).extracting(History.Sample::activity).containsOnly("sweep");
  }

  private List<History.Sample> run(List<History.Sample> earlier) {
    History history = new History(earlier);
    for (int second = 1; second <= 50_000; second++) {
      status.enter(new Status.Phase("sweep, layer %d", second, 0));
      history.record(Duration.ofSeconds(second), status, Traffic.NONE);
    }
    return history.toJson().stream().map(History.Sample::new).toList();
  }
}
