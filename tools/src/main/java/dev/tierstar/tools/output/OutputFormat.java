package dev.tierstar.tools.output;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Format;
import dev.tierstar.model.format.Writers;
import dev.tierstar.model.text.Compression;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a result can be written as: each {@link Format}, and a page. */
public enum OutputFormat {
  FASTA("fasta", "fa", "afa"),
  CLUSTAL("aln", "clw", "clu", "clustal"),
  MSF("msf"),
  PHYLIP("phy", "phylip"),
  /** It comes after strict PHYLIP, which its extension stands for. */
  PHYLIP_RELAXED("phy"),
  STOCKHOLM("sto", "stk", "sth", "stockholm"),
  NEXUS("nex", "nexus", "nxs"),
  A2M("a2m"),
  A3M("a3m"),
  HTML("html", "htm");

  private final String extension;
  private final Pattern names;

  OutputFormat(String... extensions) {
    this.extension = extensions[0];
    this.names = Pattern.compile("(?i)\\.(" + String.join("|", extensions) + ")\\z");
  }

  /** Returns the format that a file's name stands for, or else FASTA. */
  public static OutputFormat ofName(String name) {
    return Arrays.stream(values())
        .filter(format -> format.names.matcher(Compression.plainName(name)).find())
        .findFirst()
        .orElse(FASTA);
  }

  /** Returns the usual one, without its dot. */
  public String extension() {
    return extension;
  }

  /** Writes an alignment, with what the search that made it has proved, if one did. */
  public void write(
      Layout layout, @Nullable SearchResult result, Appendable out, Consumer<String> warnings)
      throws IOException {
    if (this == HTML) {
      Writers.warnOfAnnotation(layout.alignment(), warnings);
      AlignmentPage.write(layout, result, out);
    } else {
      Writers.write(
          layout.alignment(),
          new Writers.Notes(
              layout.alphabet(),
              this == STOCKHOLM ? layout.confidence() : List.of(),
              this == STOCKHOLM ? layout.residueConfidence() : List.of(),
              result == null ? List.of() : List.of(Writers.Notes.comment(result.verdict()))),
          Format.valueOf(name()),
          out,
          warnings);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
