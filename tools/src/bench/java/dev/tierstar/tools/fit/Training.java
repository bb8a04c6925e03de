package dev.tierstar.tools.fit;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.posteriors.Labelled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The families that the pair model is fitted to: seeded {@link Variants} of references. */
public final class Training {
  /** The simulated families have seeds from here on, and the benchmark's are below. */
  private static final int FIRST_SEED = 1000;

  private static final int SIMULATED = 50;

  private static final int LEAST_FOR_EXONS = 140;

  private Training() {}

  /** Takes each family whole, as domains, and with fragments or isoforms. */
  public static List<Alignment> proteins(List<Alignment> references) {
    Random random = new Random(1);
    List<Alignment> families = new ArrayList<>();
    for (Alignment reference : references) {
      Alignment other = Variants.sample(reference, random);
      families.add(Variants.sample(reference, random));
      families.add(Variants.domain(Variants.sample(reference, random)));
      families.add(incomplete(random.nextBoolean() ? Variants.domain(other) : other, random));
      addIsoforms(Variants.domain(reference), families, random);
    }
    return families;
  }

  /** Takes each family whole, by its most divergent rows, and with fragments or isoforms. */
  public static List<Alignment> nucleotides(List<Alignment> rnas) {
    Random random = new Random(1);
    List<Alignment> references = new ArrayList<>(rnas);
    for (int i = 0; i < SIMULATED; i++) {
      references.add(SimulatedDna.family(FIRST_SEED + i, 0.1 + i / (double) SIMULATED));
    }
    List<Alignment> families = new ArrayList<>();
    for (Alignment reference : references) {
      Alignment other = Variants.sample(reference, random);
      families.add(Variants.sample(reference, random));
      families.add(Variants.divergent(reference, 5, random));
      families.add(Variants.divergent(reference, 3 + random.nextInt(5), random));
      families.add(incomplete(other, random));
      addIsoforms(reference, families, random);
    }
    return families;
  }

  /** Takes a reference among so many rows in all, the rest of which are drawn from its family. */
  public static Labelled among(Alignment reference, List<Sequence> family, int rows) {
    Set<String> names =
        reference.sequences().stream().map(Sequence::name).collect(Collectors.toSet());
    List<Sequence> homologues = new ArrayList<>(family);
    homologues.removeIf(each -> names.contains(each.name()));
    Collections.shuffle(homologues, new Random(1));
    return new Labelled(
        reference, homologues.stream().limit(Math.max(0, rows - names.size())).toList(), false);
  }

  /**
   * References have few close pairs, and a pair model must learn that those have no poor stretches.
   */
  private static void addIsoforms(Alignment reference, List<Alignment> families, Random random) {
    if (reference.columns() >= LEAST_FOR_EXONS) {
      families.add(Variants.withEitherExon(Variants.transcripts(reference, random), random));
    }
  }

  private static Alignment incomplete(Alignment family, Random random) {
    return random.nextInt(4) == 0
        ? Variants.withEitherExon(family, random)
        : Variants.damaged(family, random);
  }
}
