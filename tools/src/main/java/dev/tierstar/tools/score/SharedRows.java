package dev.tierstar.tools.score;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an alignment and a reference both have, in the same order. Rows are the same if
 * their residues are, whatever their case, and with U as T. Of several such, the nearest name is
 * taken.
 */
public record SharedRows(List<Placed> found, List<Placed> reference) {
  /** Names are nearest if they are the same, and next if they have the same bare form. */
  private static final List<UnaryOperator<String>> FORMS = List.of(name -> name, SharedRows::bare);

  /** Of more rows with the same residues, it is not asked whether one name holds another. */
  private static final int MOST_RIVALS = 64;

  /**
   * Throws {@link InputException} if a name has other residues in the reference, or too few rows
   * are shared.
   */
  public static SharedRows of(
      List<Placed> alignment, List<Placed> reference, Consumer<String> warnings) {
    List<Sequence> own = alignment.stream().map(Placed::sequence).toList();
    List<Sequence> theirs = reference.stream().map(Placed::sequence).toList();
    int[] partners = partners(own, theirs);
    Set<Integer> taken = IntStream.of(partners).boxed().collect(Collectors.toSet());
    Set<String> unused =
        IntStream.range(0, theirs.size())
            .filter(row -> !taken.contains(row))
            .mapToObj(row -> theirs.get(row).name())
            .collect(Collectors.toSet());
    SharedRows shared = new SharedRows(new ArrayList<>(), new ArrayList<>());
    List<String> missing = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (int row = 0; row < partners.length; row++) {
      String name = own.get(row).name();
      if (partners[row] >= 0) {
        shared.found.add(alignment.get(row));
        shared.reference.add(reference.get(partners[row]));
        if (!theirs.get(partners[row]).name().equals(name)) {
          renamed.add(
              Names.quoted(name) + " with " + Names.quoted(theirs.get(partners[row]).name()));
        }
      } else if (unused.contains(name)) {
        throw new InputException(
            "the reference has other residues for "
                + Names.quoted(name)
                + "; if the alignment was trimmed, give its --report");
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
    List<String> mine = own.stream().map(SharedRows::residues).toList();
    List<String> others = theirs.stream().map(SharedRows::residues).toList();
    int[] partners = new int[own.size()];
    Arrays.fill(partners, -1);
    BitSet free = new BitSet();
    free.set(0, theirs.size());
    for (UnaryOperator<String> form : FORMS) {
      Map<List<String>, Deque<Integer>> byKey =
          grouped(free, row -> List.of(others.get(row), form.apply(theirs.get(row).name())));
      take(
          partners,
          free,
          row -> byKey.get(List.of(mine.get(row), form.apply(own.get(row).name()))),
          (row, other) -> true);
    }
    Map<String, Deque<Integer>> byResidues = grouped(free, others::get);
    IntFunction<@Nullable Deque<Integer>> rivals = row -> byResidues.get(mine.get(row));
    take(partners, free, rivals, (row, other) -> overlap(own.get(row), theirs.get(other)));
    take(partners, free, rivals, (row, other) -> true);
    return partners;
  }

  private static <K> Map<K, Deque<Integer>> grouped(BitSet rows, Function<Integer, K> key) {
    return rows.stream()
        .boxed()
        .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
  }

  /** Gives each row that has no partner the first of its rivals that passes a test. */
  private static void take(
      int[] partners,
      BitSet free,
      IntFunction<@Nullable Deque<Integer>> rivals,
      BiPredicate<Integer, Integer> test) {
    for (int row = 0; row < partners.length; row++) {
      Deque<Integer> own = partners[row] < 0 ? rivals.apply(row) : null;
      Iterator<Integer> candidates = own == null ? Collections.emptyIterator() : own.iterator();
      for (int tried = 0;
          partners[row] < 0 && tried < MOST_RIVALS && candidates.hasNext();
          tried++) {
        int candidate = candidates.next();
        if (test.test(row, candidate)) {
          partners[row] = candidate;
          free.clear(candidate);
          candidates.remove();
        }
      }
    }
  }

  private static boolean overlap(Sequence one, Sequence other) {
    return bare(one.name()).contains(bare(other.name()))
        || bare(other.name()).contains(bare(one.name()));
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
