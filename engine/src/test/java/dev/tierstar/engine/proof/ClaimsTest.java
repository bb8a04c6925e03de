package dev.tierstar.engine.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.tierstar.engine.proof.Step.Rule;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.directory.StoreException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClaimsTest {
  private static final Stretch WHOLE = stretch(0, 9);
  private static final Stretch LEFT = stretch(0, 3);
  private static final Stretch RIGHT = stretch(5, 9);

  private final Claims claims = new Claims(WHOLE, new Witnesses(null));

  @Test
  void aBoundOnlyRisesAndTheLastOfARunByOneRuleIsKept() {
    bound(Rule.PAIRS, 0, 10);
    bound(Rule.PAIRS, 0, 20);
    bound(Rule.SEARCH, 0, 20);
    bound(Rule.TABLES, 0, 30);
    bound(Rule.FILTER, 0, 99);
    bound(Rule.TABLES, 0, 31);

    assertThat(claims.lowerBound(0)).isEqualTo(31);
    assertThat(claims.steps())
        .map(step -> step.rule() + " " + step.cost())
        .containsExactly("PAIRS 20", "TABLES 30", "FILTER 99", "TABLES 31");
  }

  @Test
  void eachPartOfASplitHasTheWholeGapAndTheirBoundsAddUp() {
    bound(Rule.PAIRS, 0, 90);

    int first = split();

    assertThat(List.of(first, claims.about(LEFT), claims.about(RIGHT), claims.about(WHOLE)))
        .containsExactly(1, 1, 2, 0);
    assertThat(bounds(3)).containsExactly(90, 20, 40);
    bound(Rule.SEARCH, 1, 28);
    bound(Rule.SEARCH, 2, 47);
    assertThat(bounds(3)).containsExactly(95, 28, 47);
  }

  @Test
  void aBranchIsWorthItsLeastNodeAndPassesThatOnThroughASplit() {
    bound(Rule.PAIRS, 0, 90);
    split();
    bound(Rule.SEARCH, 1, 30);

    int first = claims.take(new Step(Rule.BRANCH, 2, 2));

    assertThat(first).isEqualTo(3);
    bound(Rule.RELAXATION, 3, 60);
    assertThat(bounds(5)).containsExactly(90, 30, 40, 60, 40);
    bound(Rule.RELAXATION, 4, 49);
    assertThat(bounds(5)).containsExactly(99, 30, 49, 60, 49);
    assertThatThrownBy(() -> claims.lowerBound(5)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void theStepsAloneGiveTheSameTreeAgain() {
    aBranchIsWorthItsLeastNodeAndPassesThatOnThroughASplit();
    Claims again = new Claims(WHOLE, new Witnesses(null));

    Stream.of(new Gson().fromJson(new Gson().toJson(claims.steps()), Step[].class))
        .forEach(again::take);

    assertThat(IntStream.range(0, 5).mapToLong(again::lowerBound).toArray()).isEqualTo(bounds(5));
    assertThat(again.about(RIGHT)).isEqualTo(2);
    assertThatThrownBy(() -> again.about(stretch(1, 2))).isInstanceOf(StoreException.class);
  }

  /** The best alignment costs 100, of which 20 is in its certain columns. */
  private int split() {
    return claims.take(
        new Step(Rule.SPLIT, 0, 100, List.of(new Step.Part(LEFT, 30), new Step.Part(RIGHT, 50))));
  }

  private void bound(Rule rule, int claim, long cost) {
    claims.take(new Step(rule, claim, cost));
  }

  private long[] bounds(int count) {
    return IntStream.range(0, count).mapToLong(claims::lowerBound).toArray();
  }

  private static Stretch stretch(int from, int to) {
    return new Stretch(new int[] {from, from}, 3, new int[] {to, to}, Stretch.ANY_MOVE);
  }
}
