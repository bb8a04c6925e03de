package dev.tierstar.posteriors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tierstar.model.Alphabet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class FoldingTest {
  private static final EmissionModel BASES = EmissionModel.of(Alphabet.DNA);

  @Property(seed = "74", tries = 150)
  void itAgreesWithListingEveryStructure(
      @ForAll @Chars({'A', 'C', 'G', 'U', 'N'}) @StringLength(min = 1, max = 22) String rna) {
    double[][] sums = new double[2][rna.length()];
    double[] total = {0};
    int[] none = new int[rna.length()];
    Arrays.fill(none, -1);
    list(
        rna,
        none,
        0,
        partners -> {
          double odds = Math.exp(-energy(rna, partners) / 0.7);
          total[0] += odds;
          for (int i = 0; i < partners.length; i++) {
            sums[partners[i] > i ? 0 : 1][i] += partners[i] < 0 ? 0 : odds;
          }
        });

    float[][] tracks = Folding.of(BASES.encode(rna));

    for (int track = 0; track < tracks.length; track++) {
      for (int i = 0; i < rna.length(); i++) {
        assertThat((double) tracks[track][i]).isCloseTo(sums[track][i] / total[0], within(1e-5));
      }
    }
  }

  @Example
  void theLongestRnasNeitherOverflowNorVanish() {
    int half = Folding.LONGEST / 2;

    assertThat(Folding.of(BASES.encode("G".repeat(half) + "C".repeat(half)))[0][half / 2])
        .isBetween(0.9f, 1.001f);
    assertThat(Folding.of(BASES.encode("A".repeat(2 * half)))[0]).containsOnly(0);
  }

  /** Gives every way to pair the bases from one on, within the pairs that are made. */
  private static void list(String rna, int[] partners, int i, Consumer<int[]> found) {
    if (i == partners.length) {
      found.accept(partners);
      return;
    }
    list(rna, partners, i + 1, found);
    for (int j = i + 1; partners[i] < 0 && j < partners.length && partners[j] < 0; j++) {
      if (j - i > 3 && stacking(rna, i, j) > 0) {
        int[] more = partners.clone();
        more[i] = j;
        more[j] = i;
        list(rna, more, i + 1, found);
      }
    }
  }

  /** Two pairs that adjoin may stack, or else close a loop with no bases. */
  private static double energy(String rna, int[] partners) {
    double energy = 0;
    for (int helix : helices(partners, 0, partners.length)) {
      energy += end(rna, helix, partners[helix]);
    }
    for (int i = 0; i < partners.length; i++) {
      energy += partners[i] > i ? loop(rna, partners, i, partners[i]) : 0;
    }
    return energy;
  }

  private static double loop(String rna, int[] partners, int i, int j) {
    int free = j - i - 1;
    List<Integer> inner = helices(partners, i + 1, j);
    if (inner.isEmpty()) {
      return end(rna, i, j) + 4.2 + 1.1 * Math.log(Math.max(1, free / 4.0));
    }
    double energy = end(rna, i, j) + 1.6;
    for (int helix : inner) {
      free -= partners[helix] - helix + 1;
      energy += end(rna, helix, partners[helix]);
    }
    double stack =
        partners[i + 1] == j - 1
            ? Math.exp((stacking(rna, i, j) + stacking(rna, i + 1, j - 1)) / 0.7)
            : 0;
    return -0.7 * Math.log(Math.exp(-(energy + 0.2 * free) / 0.7) + stack);
  }

  private static List<Integer> helices(int[] partners, int from, int to) {
    List<Integer> starts = new ArrayList<>();
    for (int i = from; i < to; i = Math.max(i, partners[i]) + 1) {
      if (partners[i] > i) {
        starts.add(i);
      }
    }
    return starts;
  }

  private static double stacking(String rna, int i, int j) {
    return switch ("" + rna.charAt(i) + rna.charAt(j)) {
      case "GC", "CG" -> 1.6;
      case "AU", "UA" -> 0.55;
      case "GU", "UG" -> 0.1;
      default -> 0;
    };
  }

  private static double end(String rna, int i, int j) {
    return stacking(rna, i, j) > 1 ? 0 : 0.5;
  }
}
