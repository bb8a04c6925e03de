package dev.tierstar.command;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Lines;
import java.io.FilterInputStream;
import java.io.InputStream;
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

  /** Reads an alignment with all its rows and columns, and its annotation. */
  public static Readers.Aligned toKeep(Path path) {
    try (Lines lines = open(path)) {
      return Readers.toKeep(lines, Console::warning);
    }
  }

  /** Returns what messages call it. */
  public static String name(Path path) {
    return isStandard(path) ? STANDARD : path.toString();
  }

  private static Lines open(Path path) {
    return isStandard(path) ? Lines.of(standardInput(), STANDARD) : Lines.open(path);
  }

  /** It stays open, so that {@link Sources} can tell which file is behind it. */
  private static InputStream standardInput() {
    return new FilterInputStream(System.in) {
      @Override
      public void close() {}
    };
  }

  static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }
}
