package dev.tierstar.command;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.List;

/** A file, or standard input for "-". */
public final class Input {
  private static final String STANDARD = "standard input";

  private Input() {}

  public static List<Sequence> sequences(Path path) {
    return isStandard(path)
        ? SequenceFiles.read(System.in, STANDARD, Console::warning)
        : SequenceFiles.read(path, Console::warning);
  }

  public static Readers.Aligned alignment(Path path) {
    try (Lines lines = isStandard(path) ? Lines.of(System.in, STANDARD) : Lines.open(path)) {
      return Readers.alignment(lines, Console::warning);
    }
  }

  private static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }
}
