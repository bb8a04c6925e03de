package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PackedWeights;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundsTest {
  /** Keeps a copy of every stage. */
  private record Memory(Optional<PartialWeights> recovered, List<PartialWeights> stages)
      implements PartialWeights.Keeper {
    static Memory from(Optional<PartialWeights> recovered) {
      return new Memory(recovered, new ArrayList<>());
    }

    @Override
    public void reached(PartialWeights partial) {
      List<int[]> arrays = new ArrayList<>();
      partial.arrays().accept(arrays::add);
      stages.add(new PartialWeights(partial.stages(), partial.family(), arrays::forEach));
    }

    String weightsOf(List<Sequence> family) {
      return PackedWeights.pack(
          Posteriors.compute(
                  family,
                  List.of(),
                  CostModel.preset("accurate"),
                  ArrayStore.HEAP,
                  Workers.SERIAL,
                  this)
              .weights());
    }
  }

  @ParameterizedTest
  @CsvSource({"protein,1,40", "protein,5,60", "dna,6,80", "protein,70,150"})
  void goingOnFromAnyStageGivesTheSameWeightsByTheLaterStagesAlone(
      String preset, int rows, int length) {
    List<Sequence> family =
        Instance.family(rows, rows, length, CostModel.preset(preset)).sequences();
    Memory whole = Memory.from(Optional.empty());
    String weights = whole.weightsOf(family);

    assertThat(whole.stages).extracting(PartialWeights::stages).containsExactly(1, 2, 3, 4, 5, 6);
    for (PartialWeights partial : whole.stages) {
      Memory rest = Memory.from(Optional.of(partial));
      assertThat(rest.weightsOf(family)).isEqualTo(weights);
      assertThat(rest.stages).hasSize(whole.stages.size() - partial.stages());
    }
  }

  @Test
  void aStageOfOtherSequencesIsPassedOver() {
    Memory other = Memory.from(Optional.empty());
    other.weightsOf(Instance.family(1, 4, 40, CostModel.protein()).sequences());
    List<Sequence> family = Instance.family(2, 4, 40, CostModel.protein()).sequences();

    assertThat(Memory.from(Optional.of(other.stages.get(2))).weightsOf(family))
        .isEqualTo(Memory.from(Optional.empty()).weightsOf(family));
  }
}
