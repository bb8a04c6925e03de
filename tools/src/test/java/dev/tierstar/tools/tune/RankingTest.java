package dev.tierstar.tools.tune;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.options.Options;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static final Map<String, String> LMDB = Map.of("tiers", "ram,lmdb");

  @Test
  void aChangeWinsIfEachOfItsRunsBeatsEachOfTheDefaults() {
    Ranking ranking = ranking(trial(Map.of(), 2, 2.2, 2.1), trial(LMDB, 1.9, 1.5, 1.6));

    assertThat(ranking.choice()).containsAllEntriesOf(LMDB).doesNotContainKey("lmdb-limit");
    assertThat(ranking.verdict())
        .contains("take 25% of the defaults' time", "Chose tiers ram,lmdb");
    assertThat(ranking.json().get("storeShare").getAsDouble()).isEqualTo(0.25);
  }

  @Test
  void theDefaultsStandAgainstOneFastRunAndAgainstRunsThatOverlapTheirOwn() {
    Ranking ranking =
        ranking(
            trial(Map.of(), 2, 2.4, 2.4),
            trial(Map.of("regions", "1"), 1),
            trial(LMDB, 1.5, 1.5, 1.99));

    assertThat(ranking.choice())
        .containsEntry("regions", "4")
        .containsEntry("tiers", "ram,lmdb,rocksdb");
    assertThat(ranking.verdict()).contains("the defaults stand");
  }

  private static Ranking ranking(Trial... trials) {
    return new Ranking(List.of(trials), Options.NONE);
  }

  private static Trial trial(Map<String, String> change, double... seconds) {
    Traffic traffic =
        new Traffic(
            0,
            0,
            List.of(new TierTraffic(Tiers.LMDB, 9, 9, 9)),
            9,
            0,
            0,
            0,
            0,
            Duration.ofMillis(500));
    return new Trial(
        change, DoubleStream.of(seconds).mapToObj(each -> new Trial.Run(each, traffic)).toList());
  }
}
