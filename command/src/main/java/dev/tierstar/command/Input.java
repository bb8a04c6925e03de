package dev.tierstar.command;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.List;

/** A file, or standard input for "-". */
public final class Input {
  private static final String STANDARD = "standard input";

  private Input() {}

  public static List<Sequence> sequences(Path path) {
    return sequences(path, () -> {});
  }

  /** Runs something if the sequences are the rows of an alignment. */
  public static List<Sequence> sequences(Path path, Runnable looksAligned) {
    try (Lines lines = open(path)) {
      return Readers.sequences(lines, Console::warning, looksAligned);
    }
  }

  public static Readers.Aligned alignment(Path path) {
    try (Lines lines = open(path)) {
      return Readers.alignment(lines, Console::warning);
    }
  }

  private static Lines open(Path path) {
    return isStandard(path) ? Lines.of(System.in, STANDARD) : Lines.open(path);
  }

  private static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }
}
