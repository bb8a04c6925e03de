package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Strands;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whole runs on genes that have frameshifts, cut ends, stops and either strand. */
class CodonsTest {
  private static final List<String> STOPS = List.of("TAA", "TAG", "TGA");

  @Property(seed = "353", tries = 150)
  void everySoundGeneIsWrittenInItsOwnCodons(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> ancestor = Stream.generate(() -> codon(random)).limit(80).toList();
    int sound = 2 + random.nextInt(3);
    List<List<String>> genes =
        Stream.generate(() -> descendant(ancestor, random))
            .limit(sound + 1 + random.nextInt(2))
            .toList();
    List<Sequence> given = new ArrayList<>();
    for (List<String> codons : genes) {
      String bases = String.join("", codons);
      Sequence gene =
          new Sequence("g" + given.size(), given.size() < sound ? bases : damaged(bases, random));
      given.add(
          random.nextBoolean()
              ? gene
              : new Sequence(gene.header(), Strands.turned(gene).residues()));
    }

    Alignment aligned =
        Aligner.builder().codons(1).orient().threads(1).build().align(given).alignment();

    assertThat(aligned.columns() % 3).isZero();
    for (int row = 0; row < sound; row++) {
      assertThat(
              Stream.of(aligned.rows().get(row).split("(?<=\\G...)", 0))
                  .filter(codon -> !codon.equals("---")))
          .containsExactlyElementsOf(genes.get(row));
    }
    assertThat(aligned.sequences())
        .map(row -> row.residues().length())
        .isEqualTo(given.stream().map(row -> row.residues().length()).toList());
  }

  @Example
  void genesThatAllStartWithinACodonKeepTheColumnThatNoneFills() {
    Random random = new Random(1);
    String gene =
        Stream.generate(() -> codon(random)).limit(150).collect(Collectors.joining()).substring(1);

    assertThat(
            Aligner.builder()
                .codons(1)
                .build()
                .align(List.of(new Sequence("a", gene), new Sequence("b", gene)))
                .alignment()
                .rows())
        .containsOnly("-" + gene);
  }

  @Example
  void onlyTheRowsThatAreAddedAreTurned() {
    Random random = new Random(2);
    Sequence gene =
        new Sequence(
            "kept", Stream.generate(() -> codon(random)).limit(60).collect(Collectors.joining()));
    String reverse = Strands.turned(gene).residues();
    Alignment kept = new Alignment(List.of(gene.header()), List.of(gene.residues()));

    Alignment all =
        Aligner.builder()
            .orient()
            .build()
            .add(
                List.of(kept),
                List.of(new Sequence("a", reverse), new Sequence("b", reverse)),
                new Cancellation())
            .alignment();

    assertThat(all.headers()).containsExactly("kept", "_R_a", "_R_b");
    assertThat(all.rows()).containsOnly(gene.residues());
  }

  /** Returns a whole gene, in which a few codons are changed or lost. */
  private static List<String> descendant(List<String> ancestor, Random random) {
    List<String> codons = new ArrayList<>(List.of("ATG"));
    ancestor.stream()
        .filter(unused -> random.nextInt(40) > 0)
        .forEach(own -> codons.add(random.nextInt(15) == 0 ? codon(random) : own));
    codons.add(STOPS.get(random.nextInt(STOPS.size())));
    return codons;
  }

  private static String damaged(String bases, Random random) {
    int at = 3 * (10 + random.nextInt(50));
    String inserted = List.of("", "C", "CA", "TGA").get(random.nextInt(4));
    return bases.substring(random.nextInt(6), at)
        + inserted
        + bases.substring(at + random.nextInt(3), bases.length() - random.nextInt(6));
  }

  private static String codon(Random random) {
    String codon =
        random
            .ints(3, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    return STOPS.contains(codon) ? codon(random) : codon;
  }
}
