package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OverlapsTest {
  private final Random random = new Random(2);

  @Test
  void anOverlapIsMissedOnlyIfTheAlignmentLeavesItUnpaired() {
    String shared = bases(40);
    String left = bases(99) + "A" + shared;
    String right = shared + bases(100);

    assertThat(missed(left, right)).contains(new Overlaps.Missed(0, 1, 40));
    assertThat(missed(left + "-".repeat(100), "-".repeat(100) + right)).isEmpty();
  }

  @Test
  void repeatsThatArePairedAnotherWayAreNotMissed() {
    String head = bases(26) + "C";
    String tail = "C" + bases(30);

    assertThat(
            missed(
                head + "AAAAAAAAAAAAAA" + "GCTTGACC" + "TGTGTGTG------" + tail,
                head + "AAAAAAAAAA----" + "GCTTGACC" + "TGTGTGTGTGTGTG" + tail))
        .isEmpty();
  }

  private static Optional<Overlaps.Missed> missed(String upper, String lower) {
    return Overlaps.missed(new Alignment(List.of("a", "b"), List.of(upper, lower)), Alphabet.DNA);
  }

  private String bases(int length) {
    return random
        .ints(length, 0, 4)
        .mapToObj(base -> "ACGT".substring(base, base + 1))
        .collect(Collectors.joining());
  }
}
