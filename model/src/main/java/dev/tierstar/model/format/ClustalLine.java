package dev.tierstar.model.format;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import java.util.List;

/**
 * Tells a description from residues in a row of Clustal. Kalign writes a record's whole header
 * before its residues, and some editors write the residues in groups.
 */
final class ClustalLine {
  private ClustalLine() {}

  /** Returns the words after the name that are not residues. */
  static List<String> description(String line) {
    List<String> words = Lines.words(line);
    boolean counted = words.get(words.size() - 1).chars().allMatch(Character::isDigit);
    int last = words.size() - (counted ? 2 : 1);
    if (last < 2) {
      return List.of();
    }
    String residues = words.get(last);
    List<String> between = words.subList(1, last);
    boolean lowerCase = residues.chars().anyMatch(Character::isLowerCase);
    boolean alike =
        between.stream()
            .flatMapToInt(String::chars)
            .allMatch(c -> Row.isCell(c) && (lowerCase || !Character.isLowerCase(c)));
    int size = between.get(0).length();
    boolean grouped =
        size % 10 == 0
            && residues.length() <= size
            && between.stream().allMatch(word -> word.length() == size);
    int start = line.lastIndexOf(residues);
    boolean setApart = line.charAt(start - 1) == '\t' || Letters.isSpace(line.charAt(start - 2));
    boolean numbered = between.size() == 1 && between.get(0).chars().allMatch(Character::isDigit);
    boolean cells = between.stream().flatMapToInt(String::chars).allMatch(Row::isCell);
    return numbered || (grouped && cells) || (alike && !setApart) ? List.of() : between;
  }
}
