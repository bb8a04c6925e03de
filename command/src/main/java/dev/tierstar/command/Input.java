package dev.tierstar.command;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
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

  public static Alignment alignment(Path path) {
    return isStandard(path)
        ? SequenceFiles.readAlignment(System.in, STANDARD, Console::warning)
        : SequenceFiles.readAlignment(path, Console::warning);
  }

  private static boolean isStandard(Path path) {
    return path.toString().equals("-");
  }
}
