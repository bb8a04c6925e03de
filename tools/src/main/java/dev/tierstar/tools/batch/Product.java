package dev.tierstar.tools.batch;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.tools.output.Edits;
import dev.tierstar.tools.output.OutputFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a batch writes of one family, as plain data.
 *
 * @param text the alignment, in the batch's format
 * @param report null unless reports were asked for
 */
public record Product(
    String text,
    @Nullable String report,
    int sequences,
    long cost,
    long lowerBound,
    double seconds,
    List<String> warnings,
    int columns,
    int columnsKept,
    long residuesMasked) {
  /** How a batch turns results into products. */
  public record Form(OutputFormat format, Edits edits, boolean reports, boolean certificates) {
    /** The warnings are those of reading and aligning. */
    public Product of(SearchResult found, List<String> warnings) {
      List<String> all = new ArrayList<>(warnings);
      SearchResult result = edits.apply(found, all::add);
      if (certificates) {
        result.whyUncheckable().ifPresent(all::add);
      }
      Layout layout = result.layout();
      StringBuilder text = new StringBuilder();
      try {
        format.write(layout, result, text, all::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Product(
          text.toString(),
          reports ? result.report() : null,
          result.shown().searched().rows().size(),
          result.cost(),
          result.lowerBound(),
          result.elapsed().toMillis() / 1000.0,
          all,
          layout.columns(),
          layout.columnsKept(),
          layout.residuesMasked());
    }
  }
}
