package dev.tierstar.engine.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({"-1000, -1012, 12 (1.2%)", "1, -119, 120", "0, -5, 5", "7, 7, 0"})
  void aGapHasAShareUnlessTheCostIsNearZero(long cost, long lowerBound, String shown) {
    assertThat(Units.gap(cost, lowerBound)).isEqualTo(shown);
  }
}
