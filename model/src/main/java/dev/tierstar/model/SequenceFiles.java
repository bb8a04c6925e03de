package dev.tierstar.model;

import dev.tierstar.model.format.Readers;
import dev.tierstar.model.format.Writers;
import dev.tierstar.model.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads and writes sequence files. The format, compression and text encoding are told from the
 * content. Whatever cannot be read throws an {@link InputException} that names the file, the line
 * and the cause.
 */
public final class SequenceFiles {
  private SequenceFiles() {}

  /** Reads the sequences of a file, dropping any gaps, and ignores warnings. */
  public static List<Sequence> read(Path file) {
    return read(file, warning -> {});
  }

  /** Reads the sequences of a file, dropping any gaps. */
  public static List<Sequence> read(Path file, Consumer<String> warnings) {
    try (Lines lines = Lines.open(file)) {
      return Readers.sequences(lines, warnings);
    }
  }

  /** Reads sequences from a stream, which stays open; messages call it {@code source}. */
  public static List<Sequence> read(InputStream in, String source, Consumer<String> warnings) {
    return Readers.sequences(Lines.of(in, source), warnings);
  }

  /** Reads an alignment of any number of rows, dropping rows and columns that hold only gaps. */
  public static Alignment readAlignment(Path file, Consumer<String> warnings) {
    try (Lines lines = Lines.open(file)) {
      return Readers.alignment(lines, warnings).alignment();
    }
  }

  /** Reads an alignment from a stream, which stays open; messages call it {@code source}. */
  public static Alignment readAlignment(InputStream in, String source, Consumer<String> warnings) {
    return Readers.alignment(Lines.of(in, source), warnings).alignment();
  }

  /**
   * Reads an alignment to add to: with every row and column that its file has, so that its
   * coordinates hold, and with its annotation.
   */
  public static Alignment readToKeep(Path file, Consumer<String> warnings) {
    try (Lines lines = Lines.open(file)) {
      return Readers.toKeep(lines, warnings).alignment();
    }
  }

  /** Writes an alignment. Where a format shortens names, they are kept distinct. */
  public static void write(Alignment alignment, Format format, Appendable out) throws IOException {
    Writers.write(alignment, Writers.Notes.of(alignment), format, out, warning -> {});
  }
}
