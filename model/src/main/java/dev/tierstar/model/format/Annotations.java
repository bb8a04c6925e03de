package dev.tierstar.model.format;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Annotation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Carries the annotation of kept alignments into the alignment that is made of them. */
public final class Annotations {
  private static final String OPENING = "<([{";
  private static final String CLOSING = ">)]}";

  private Annotations() {}

  /**
   * Returns some alignments without what cannot hold once they are joined, and warns of that: the
   * rows' weights, which added rows lack, and what an earlier alignment already says of all rows.
   */
  public static List<Alignment> joinable(List<Alignment> kept, Consumer<String> warnings) {
    Set<String> said = new HashSet<>();
    Set<String> dropped = new TreeSet<>();
    List<Alignment> joinable = new ArrayList<>();
    for (Alignment alignment : kept) {
      Map<Boolean, List<Annotation>> byClash =
          alignment.annotations().stream()
              .collect(
                  Collectors.partitioningBy(
                      each -> label(each).equals("#=GS WT") || said.contains(label(each))));
      byClash.getOrDefault(true, List.of()).forEach(each -> dropped.add(label(each)));
      alignment.annotations().stream()
          .filter(each -> each.row() == Annotation.ALL_ROWS)
          .forEach(each -> said.add(label(each)));
      joinable.add(
          new Alignment(
              alignment.headers(), alignment.rows(), byClash.getOrDefault(false, List.of())));
    }
    if (!dropped.isEmpty()) {
      warnings.accept(
          "left out some "
              + String.join(", ", dropped)
              + " lines, since an earlier alignment has its own or the added rows have none");
    }
    return joinable;
  }

  /**
   * Returns an annotation as part of another alignment.
   *
   * @param firstRow where the rows of its own alignment start there
   * @param sources by column there: the column of its own alignment, or -1 for a new one
   */
  public static Annotation moved(Annotation own, int firstRow, int[] sources) {
    int row = own.row() == Annotation.ALL_ROWS ? own.row() : firstRow + own.row();
    if (!own.byColumn()) {
      return new Annotation(row, own.feature(), false, own.text());
    }
    String text = own.feature().startsWith("SS") ? stillPaired(own.text(), sources) : own.text();
    StringBuilder moved = new StringBuilder();
    IntStream.of(sources).forEach(column -> moved.append(column < 0 ? '.' : text.charAt(column)));
    return new Annotation(row, own.feature(), true, moved.toString());
  }

  /** Returns the word that its line starts with. */
  static String mark(Annotation annotation) {
    return annotation.row() == Annotation.ALL_ROWS
        ? annotation.byColumn() ? "#=GC" : "#=GF"
        : annotation.byColumn() ? "#=GR" : "#=GS";
  }

  static String label(Annotation annotation) {
    return mark(annotation) + " " + annotation.feature();
  }

  /** Readers refuse a structure with half a base pair, so a base that loses its partner is free. */
  private static String stillPaired(String structure, int[] sources) {
    BitSet written = new BitSet();
    IntStream.of(sources).filter(column -> column >= 0).forEach(written::set);
    char[] marks = structure.toCharArray();
    Map<Character, Deque<Integer>> unclosed = new HashMap<>();
    for (int column = 0; column < marks.length; column++) {
      char mark = marks[column];
      int bracket = CLOSING.indexOf(mark);
      char opening = bracket >= 0 ? OPENING.charAt(bracket) : Character.toUpperCase(mark);
      Deque<Integer> open = unclosed.computeIfAbsent(opening, unused -> new ArrayDeque<>());
      if (mark == opening) {
        open.push(column);
      } else if (!open.isEmpty()) {
        int partner = open.pop();
        if (!written.get(partner) || !written.get(column)) {
          marks[partner] = '.';
          marks[column] = '.';
        }
      }
    }
    return new String(marks);
  }
}
