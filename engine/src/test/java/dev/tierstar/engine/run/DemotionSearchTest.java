package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Result;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.PlainAStar;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every algorithm against a plain A*, with so little room in RAM and LMDB that both overflow. */
class DemotionSearchTest {
  static Stream<String> variants() {
    return Runs.VARIANTS.stream().filter(variant -> !variant.contains("divide"));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void demotionsChangeNoOptimum(String variant) {
    long demoted = 0;
    for (String preset : List.of("protein", "pastar")) {
      Instance instance = Instance.family(variant.length(), 4, 20, CostModel.preset(preset));
      Result result =
          Runs.align(
              instance, variant + " heuristic=pairs block-size=256 lmdb-limit=1500", 2, 4_000);

      Runs.assertOptimal(result, instance, new PlainAStar(instance).optimum());
      demoted += Runs.report(result).getAsJsonObject("store").get("bytesDemoted").getAsLong();
    }
    assertThat(demoted).isPositive();
  }
}
