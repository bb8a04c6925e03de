package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Result;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.PlainAStar;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every algorithm against a plain A*, with so little room in RAM and LMDB that both overflow. */
class DemotionSearchTest {
  /** An easy family fits without demotions, so families are drawn until this many have had some. */
  private static final int WANTED = 2;

  private static final int MOST_FAMILIES = 40;

  /** By seed, for all variants. */
  private static final Map<Integer, Long> OPTIMA = new HashMap<>();

  static Stream<String> variants() {
    return Runs.VARIANTS.stream().filter(variant -> !variant.contains("divide"));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void demotionsChangeNoOptimum(String variant) {
    int withDemotions = 0;
    for (int seed = 0; seed < MOST_FAMILIES && withDemotions < WANTED; seed++) {
      CostModel costs = CostModel.preset(seed % 2 == 0 ? "protein" : "pastar");
      Instance instance = Instance.family(seed, 4, 24, costs);
      Result result =
          Runs.align(
              instance, variant + " heuristic=pairs block-size=256 lmdb-limit=1500", 2, 4_000);

      Runs.assertOptimal(
          result,
          instance,
          OPTIMA.computeIfAbsent(seed, unused -> new PlainAStar(instance).optimum()));
      if (Runs.report(result).getAsJsonObject("store").get("bytesDemoted").getAsLong() > 0) {
        withDemotions++;
      }
    }
    assertThat(withDemotions).isEqualTo(WANTED);
  }
}
