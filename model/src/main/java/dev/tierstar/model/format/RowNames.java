package dev.tierstar.model.format;

import dev.tierstar.model.Format;
import dev.tierstar.model.text.Names;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names that each format can give to rows, so that its usual readers take them. */
final class RowNames {
  private static final int CLUSTAL_WIDTH = 30;

  /** The longest that MrBayes reads. */
  private static final int NEXUS_WIDTH = 99;

  /** What would read as markup at the start of a line. */
  private static final Pattern MARKUP = Pattern.compile("^(?=[#;>]|//)");

  /** Biopython takes a line that starts with one of these for the title of another alignment. */
  private static final Pattern CLUSTAL_TITLE =
      Pattern.compile("^(?=(CLUSTAL|PROBCONS|MUSCLE|MSAPROBS|Kalign|Biopython)$)");

  private RowNames() {}

  /** Returns distinct names, and warns of each that is not its header's first word. */
  static List<String> of(List<String> headers, Format format, Consumer<String> warnings) {
    List<String> given = headers.stream().map(Names::of).toList();
    int width =
        switch (format) {
          case PHYLIP -> PhylipReader.NAME_WIDTH;
          case CLUSTAL -> CLUSTAL_WIDTH;
          case NEXUS -> NEXUS_WIDTH;
          default -> Integer.MAX_VALUE;
        };
    List<String> names =
        Names.distinct(given.stream().map(name -> fit(name, format)).toList(), width);
    List<String> changes =
        IntStream.range(0, names.size())
            .filter(i -> !names.get(i).equals(given.get(i)))
            .mapToObj(
                i -> "'" + Names.brief(given.get(i)) + "' as '" + Names.brief(names.get(i)) + "'")
            .toList();
    if (!changes.isEmpty()) {
      warnings.accept(
          "to suit the format, wrote "
              + String.join(", ", changes)
              + "; --format "
              + (format == Format.PHYLIP ? "phylip-relaxed" : "fasta")
              + " keeps whole names");
    }
    return names;
  }

  /**
   * Some readers of Clustal and PHYLIP count bytes and others characters, so those names are ASCII.
   * PHYLIP's programs also write them into trees. MrBayes reads no quoted word of NEXUS, and takes
   * a number for a row's place.
   */
  private static String fit(String name, Format format) {
    String safe = MARKUP.matcher(name).replaceFirst("_");
    return switch (format) {
      case CLUSTAL -> CLUSTAL_TITLE.matcher(ascii(safe)).replaceFirst("_");
      case PHYLIP -> ascii(safe).replaceAll("[():;,\\[\\]]", "_");
      case MSF -> safe.replaceFirst("^(?=\\d+$)", "_");
      case NEXUS -> ascii(name).replaceAll("[^\\w.]", "_").replaceFirst("^(?=[\\d.]*$)", "_");
      case PHYLIP_RELAXED -> ascii(safe);
      case FASTA, A2M, A3M, STOCKHOLM -> safe;
    };
  }

  private static String ascii(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^!-~]", "_");
  }
}
