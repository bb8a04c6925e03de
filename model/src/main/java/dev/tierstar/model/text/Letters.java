package dev.tierstar.model.text;

import java.util.Arrays;
import java.util.List;

/** The residue letters, and their dense codes: A to Z in either case, then {@code *}. */
public final class Letters {
  /** The number of codes. */
  public static final int COUNT = 27;

  /** The letters of each base. */
  public static final List<String> BASES = List.of("A", "C", "G", "TU");

  private Letters() {}

  public static boolean isResidue(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '*';
  }

  public static boolean isGap(char c) {
    return c == '-' || c == '.' || c == '~';
  }

  /** Whether an upper-case letter is a base, an IUPAC ambiguity code or an unknown. */
  private static boolean isNucleotideCode(char letter) {
    return "ACGTUNRYSWKMBDHVX*".indexOf(letter) >= 0;
  }

  public static int code(char residue) {
    return residue == '*' ? COUNT - 1 : (residue | 0x20) - 'a';
  }

  public static char letter(int code) {
    return code == COUNT - 1 ? '*' : (char) ('A' + code);
  }

  /** Shows a character in a message, by number if a terminal might not print it. */
  public static String describe(char c) {
    return c > ' ' && c < 0x7f ? "'" + c + "'" : String.format("U+%04X", (int) c);
  }

  /** Returns the code of each residue of a sequence. */
  public static byte[] codes(String residues) {
    byte[] codes = new byte[residues.length()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) code(residues.charAt(i));
    }
    return codes;
  }

  /** Whether all of some letters, in either case, are such codes. */
  public static boolean areNucleotideCodes(String letters) {
    return letters
        .chars()
        .allMatch(letter -> isNucleotideCode(Character.toUpperCase((char) letter)));
  }

  /** Whether a character is blank: a space or tab, or one of their look-alikes. */
  public static boolean isSpace(char c) {
    return c <= ' '
        ? c == ' ' || Character.isWhitespace(c)
        : c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF');
  }

  /** Returns the number of each residue's group. A letter of no group has the one after theirs. */
  public static byte[] codes(String residues, List<String> groups) {
    byte[] byLetter = new byte[COUNT];
    Arrays.fill(byLetter, (byte) groups.size());
    for (int group = 0; group < groups.size(); group++) {
      for (byte letter : codes(groups.get(group))) {
        byLetter[letter] = (byte) group;
      }
    }
    byte[] codes = codes(residues);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = byLetter[codes[i]];
    }
    return codes;
  }
}
