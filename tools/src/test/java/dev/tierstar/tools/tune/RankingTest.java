package dev.tierstar.tools.tune;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.options.Options;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void aLeadWithinNoiseKeepsTheDefaults() {
    Ranking ranking =
        new Ranking(
            List.of(trial(Map.of(), 90, 110), trial(Map.of("regions", "16"), 100, 120)),
            Options.NONE,
            true);

    assertThat(ranking.choice()).containsEntry("regions", "4");
    assertThat(ranking.text()).contains("within noise", "nothing beats the defaults");
  }

  @Test
  void aClearLeadIsChosen() {
    Ranking ranking =
        new Ranking(
            List.of(trial(Map.of(), 99, 101), trial(Map.of("tiers", "ram,lmdb"), 119, 121)),
            Options.NONE,
            true);

    assertThat(ranking.choice()).containsEntry("tiers", "ram,lmdb").doesNotContainKey("lmdb-limit");
  }

  @Test
  void withNoTrialsTheDefaultsStand() {
    Ranking ranking = new Ranking(List.of(), Options.NONE, true);

    assertThat(ranking.choice()).containsEntry("tiers", "ram,lmdb,rocksdb");
    assertThat(ranking.text()).contains("too little time", "the defaults stand");
  }

  private static Trial trial(Map<String, String> change, double first, double second) {
    return new Trial(change, List.of(first, second), 10, 5, 1.1, 100);
  }

  @Test
  void theSettingsThatWereGivenStay() {
    assertThat(new Ranking(List.of(), Options.parse(Map.of("spill-at", "60")), true).choice())
        .containsEntry("spill-at", "60");
  }
}
