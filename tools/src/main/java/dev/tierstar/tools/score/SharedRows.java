package dev.tierstar.tools.score;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows that an alignment and a reference both have, in the same order. Rows are the same if
 * their residues are, whatever their case, and with U as T. Of several such, the nearest name is
 * taken.
 */
public record SharedRows(List<String> found, List<String> reference) {
  /** How near two names are, the nearest first. */
  private static final List<BiPredicate<String, String>> LIKENESS =
      List.of(
          String::equals,
          (one, other) -> bare(one).equals(bare(other)),
          (one, other) -> bare(one).contains(bare(other)) || bare(other).contains(bare(one)),
          (one, other) -> true);

  /**
   * Throws {@link InputException} if a name has other residues in the reference, or too few rows
   * are shared.
   */
  public static SharedRows of(Alignment alignment, Alignment reference, Consumer<String> warnings) {
    List<Sequence> own = alignment.sequences();
    List<Sequence> theirs = reference.sequences();
    int[] partners = partners(own, theirs);
    Set<String> unused =
        IntStream.range(0, theirs.size())
            .filter(row -> Arrays.stream(partners).noneMatch(partner -> partner == row))
            .mapToObj(row -> theirs.get(row).name())
            .collect(Collectors.toSet());
    SharedRows shared = new SharedRows(new ArrayList<>(), new ArrayList<>());
    List<String> missing = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (int row = 0; row < partners.length; row++) {
      String name = own.get(row).name();
      if (partners[row] >= 0) {
        shared.found.add(alignment.rows().get(row));
        shared.reference.add(reference.rows().get(partners[row]));
        if (!theirs.get(partners[row]).name().equals(name)) {
          renamed.add(
              Names.quoted(name) + " with " + Names.quoted(theirs.get(partners[row]).name()));
        }
      } else if (unused.contains(name)) {
        throw new InputException("the reference has other residues for " + Names.quoted(name));
      } else {
        missing.add(Names.quoted(name));
      }
    }
    if (shared.found.size() < Math.min(2, own.size())) {
      throw new InputException(
          "too few rows to compare: the reference has no row named "
              + Names.some(missing)
              + ", nor one with the same residues");
    }
    if (!renamed.isEmpty()) {
      warnings.accept("matched rows to the reference's by their residues: " + Names.some(renamed));
    }
    if (!missing.isEmpty()) {
      warnings.accept(
          "compared only the "
              + shared.found.size()
              + " rows that the reference has; it lacks "
              + Names.some(missing));
    }
    return shared;
  }

  /** Returns each row's number in the reference, or -1. */
  private static int[] partners(List<Sequence> own, List<Sequence> theirs) {
    Map<String, List<Integer>> free =
        IntStream.range(0, theirs.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> residues(theirs.get(row)), Collectors.toCollection(ArrayList::new)));
    int[] partners = new int[own.size()];
    Arrays.fill(partners, -1);
    for (BiPredicate<String, String> alike : LIKENESS) {
      for (int row = 0; row < partners.length; row++) {
        Iterator<Integer> candidates =
            free.getOrDefault(residues(own.get(row)), List.of()).iterator();
        while (partners[row] < 0 && candidates.hasNext()) {
          int candidate = candidates.next();
          if (alike.test(own.get(row).name(), theirs.get(candidate).name())) {
            partners[row] = candidate;
            candidates.remove();
          }
        }
      }
    }
    return partners;
  }

  private static String residues(Sequence sequence) {
    return sequence.residues().toUpperCase(Locale.ROOT).replace('U', 'T');
  }

  /** Returns a name without its case, its punctuation or a range such as {@code /1-120}. */
  private static String bare(String name) {
    return name.replaceFirst("/\\d+-\\d+$", "")
        .replaceAll("[^\\p{L}\\p{N}]", "")
        .toLowerCase(Locale.ROOT);
  }
}
