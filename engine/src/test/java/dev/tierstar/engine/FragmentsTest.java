package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.posteriors.Outliers;
import dev.tierstar.posteriors.PartialWeights;
import dev.tierstar.posteriors.Posteriors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whole runs on fragments, isoforms, strangers and circles. */
class FragmentsTest {
  private static final CostModel ACCURATE = CostModel.preset("accurate");
  private static final String BASES = "ACGT";

  /** Each about as often as in proteins. */
  private static final String AMINO_ACIDS =
      "AAAAACDDDEEEEFFGGGGHIIIKKKLLLLLLMNNPPPQQRRRSSSSTTTVVVVWYY";

  private final List<String> warnings = new ArrayList<>();

  @Property(seed = "91", tries = 12)
  void exactFragmentsAndCopiesStayInTheirParentsColumns(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> rows =
        new ArrayList<>(
            Instance.family(seed, 7, 70, ACCURATE).sequences().stream()
                .map(Sequence::residues)
                .toList());
    int[] starts = random.ints(3, 0, 30).toArray();
    IntStream.range(0, 3).forEach(i -> rows.add(rows.get(i).substring(starts[i], starts[i] + 20)));
    rows.add(rows.get(0));

    List<String> aligned = align(ACCURATE, rows).alignment().rows();

    for (int i = 0; i < 3; i++) {
      assertThat(Columns.ofResidues(aligned.get(7 + i)))
          .isEqualTo(
              Arrays.copyOfRange(Columns.ofResidues(aligned.get(i)), starts[i], starts[i] + 20));
    }
    assertThat(aligned.get(10)).isEqualTo(aligned.get(0));
  }

  /** Past 200 rows only some pairs have weights. */
  @Property(seed = "354", tries = 4)
  void everyReadIsAddedAtItsPlace(@ForAll long seed, @ForAll boolean many) {
    Random random = new Random(seed);
    String reference = random(random, BASES, 1500);
    int[] starts = random.ints(many ? 210 : 25, 0, reference.length() - 80).toArray();
    List<Sequence> reads =
        IntStream.range(0, starts.length)
            .mapToObj(
                i ->
                    new Sequence(
                        "r" + i,
                        mutated(random, BASES, reference.substring(starts[i], starts[i] + 80), 40)))
            .toList();
    Alignment kept = new Alignment(List.of("reference"), List.of(reference));

    List<String> rows =
        Aligner.builder().build().add(List.of(kept), reads, new Cancellation()).alignment().rows();

    int[] places = Columns.ofResidues(rows.get(0));
    for (int i = 0; i < starts.length; i++) {
      assertThat(Arrays.copyOfRange(Columns.ofResidues(rows.get(1 + i)), 4, 76))
          .isEqualTo(Arrays.copyOfRange(places, starts[i] + 4, starts[i] + 76));
    }
  }

  @Example
  void aPileOfReadsDoesNotDrawAStrayOneOntoItself() {
    Random random = new Random(1);
    String reference = random(random, BASES, 400);
    List<String> rows =
        new ArrayList<>(
            List.of(
                reference, reference.substring(300, 340) + "N" + reference.substring(341, 380)));
    rows.addAll(Collections.nCopies(300, reference.substring(20, 100)));

    assertThat(align(ACCURATE, rows).alignment().rows().get(1))
        .isEqualTo("-".repeat(300) + rows.get(1) + "-".repeat(20));
  }

  @Example
  void runsOfUnknownBasesGetNoGaps() {
    Random random = new Random(2);
    String genome = random(random, BASES, 900);
    List<String> rows =
        random
            .ints(5, 100, 600)
            .mapToObj(
                at ->
                    mutated(random, BASES, genome.substring(0, at), 200)
                        + "N".repeat(200)
                        + genome.substring(at + 200))
            .toList();

    assertThat(align(ACCURATE, rows).alignment().rows()).isEqualTo(rows);
  }

  @Property(seed = "92", tries = 10)
  void theHalvesOfASplitGeneAreNotStacked(@ForAll long seed, @ForAll boolean protein) {
    Random random = new Random(seed);
    String letters = protein ? AMINO_ACIDS : BASES;
    String whole = random(random, letters, 200);
    String head = whole.substring(0, 90) + "-".repeat(110);
    String tail = "-".repeat(110) + whole.substring(110);

    assertFound(random, letters, List.of(whole, head, head, tail, tail));
  }

  @Property(seed = "93", tries = 10)
  void isoformsKeepToTheirOwnExons(@ForAll long seed, @ForAll boolean protein) {
    Random random = new Random(seed);
    String letters = protein ? AMINO_ACIDS : BASES;
    String whole = random(random, letters, 360);

    assertFound(
        random,
        letters,
        List.of(
            whole,
            whole.substring(0, 100) + "-".repeat(70) + whole.substring(170),
            whole.substring(0, 170) + "-".repeat(80) + whole.substring(250)));
  }

  @Example
  void fragmentsDoNotLowerTheConfidenceOfRowsThatAgree() {
    String whole = random(new Random(1), AMINO_ACIDS, 120);
    List<String> rows = new ArrayList<>(Collections.nCopies(8, whole));
    rows.addAll(List.of(whole.substring(0, 40), "W" + whole.substring(1, 40)));

    Result result = align(ACCURATE, rows);

    assertThat(result.confidence()).hasSize(120).allMatch(share -> share >= 0.95);
    assertThat(result.residueConfidence().get(8).subList(40, 120)).containsOnly(Double.NaN);
  }

  @Property(seed = "94", tries = 10)
  void aStrangerIsNamedAndNoRelativeIs(@ForAll long seed, @ForAll boolean protein) {
    Random random = new Random(seed);
    String letters = protein ? AMINO_ACIDS : BASES;
    String ancestor = random(random, letters, 150);
    List<String> rows = new ArrayList<>();
    IntStream.range(0, 4).forEach(i -> rows.add(mutated(random, letters, ancestor, 5)));
    warnings.clear();

    align(ACCURATE, rows);
    assertThat(warnings).isEmpty();

    rows.add(random(random, letters, 147));
    align(ACCURATE, rows);
    assertThat(warnings).singleElement().asString().startsWith("'s4' seems unrelated");
  }

  @Example
  void keptRowsWithoutWeightsDoNotMakeOutliersOfTheOthers() {
    Random random = new Random(5);
    List<Sequence> rows =
        IntStream.range(0, 61)
            .mapToObj(i -> new Sequence("s" + i, random(random, AMINO_ACIDS, 60)))
            .toList();
    List<Sequence> kept = rows.subList(0, 60);
    Alignment block =
        new Alignment(
            kept.stream().map(Sequence::header).toList(),
            kept.stream().map(Sequence::residues).toList());

    PairWeights weights =
        Posteriors.compute(
                rows,
                List.of(block),
                ACCURATE,
                ArrayStore.HEAP,
                Workers.SERIAL,
                PartialWeights.Keeper.NONE)
            .weights();

    assertThat(Outliers.among(weights)).isEmpty();
  }

  @Example
  void aFlankThatALongGapMisplacesGetsAWarning() {
    String gene = random(new Random(3), BASES, 900);
    List<String> rows = List.of(gene, gene.substring(0, 85) + gene.substring(815));

    align(ACCURATE, rows);
    assertThat(warnings).isEmpty();

    align(CostModel.dna(), rows);
    assertThat(warnings).singleElement().asString().contains("'s0' and 's1'", "--preset accurate");
  }

  @Property(seed = "95", tries = 4)
  void exonsKeepTheirPlacesAcrossLongIntrons(@ForAll long seed) {
    Random random = new Random(seed);
    String gene = random(random, BASES, 9000);
    String spliced =
        gene.substring(0, 120)
            + "-".repeat(6000)
            + gene.substring(6120, 6270)
            + "-".repeat(2600)
            + gene.substring(8870);

    assertFound(random, BASES, List.of(gene, spliced));
  }

  @Example
  void circlesWithDifferentStartsGetAWarning() {
    Random random = new Random(4);
    String ring = random(random, BASES, 300);

    align(
        ACCURATE,
        List.of(ring, mutated(random, BASES, ring.substring(100) + ring.substring(0, 100), 40)));

    assertThat(warnings).singleElement().asString().contains("'s0' and 's1' may be rotated");
  }

  /** Mutates the rows of a true alignment, and wants nearly all of its pairings back. */
  private void assertFound(Random random, String letters, List<String> truth) {
    List<String> rows =
        truth.stream().map(row -> mutated(random, letters, row.replace("-", ""), 30)).toList();
    Alignment found = align(ACCURATE, rows).alignment();
    Set<List<Integer>> wanted = pairings(new Alignment(found.headers(), truth));

    assertThat(pairings(found).stream().filter(wanted::contains).count() / (double) wanted.size())
        .isGreaterThanOrEqualTo(0.97);
  }

  private static Set<List<Integer>> pairings(Alignment alignment) {
    Set<List<Integer>> pairings = new HashSet<>();
    for (int[] column : Columns.positions(alignment)) {
      Workers.SERIAL.forEachPair(
          column.length,
          (first, second) -> pairings.add(List.of(first, column[first], second, column[second])));
    }
    pairings.removeIf(pairing -> pairing.contains(-1));
    return pairings;
  }

  private Result align(CostModel costs, List<String> rows) {
    return Aligner.builder()
        .costs(costs)
        .warnings(warnings::add)
        .requireProof()
        .build()
        .align(
            IntStream.range(0, rows.size())
                .mapToObj(i -> new Sequence("s" + i, rows.get(i)))
                .toList());
  }

  private static String mutated(Random random, String letters, String residues, int oneIn) {
    return residues
        .chars()
        .mapToObj(
            own ->
                random.nextInt(oneIn) == 0 ? random(random, letters, 1) : Character.toString(own))
        .collect(Collectors.joining());
  }

  private static String random(Random random, String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(at -> letters.substring(at, at + 1))
        .collect(Collectors.joining());
  }
}
