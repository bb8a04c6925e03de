package dev.tierstar.tools.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tierstar.model.CostModel;
import dev.tierstar.posteriors.Posteriors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** The frame of a self-contained page, and the one way that text gets into it. */
public final class Html {
  static final String FOOT = "</body>\n</html>\n";

  private Html() {}

  /** Makes text safe in an element and in a quoted attribute. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\'' -> safe.append("&#39;");
        default -> safe.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return safe.toString();
  }

  /** Returns a whole page. It has no script, and its policy lets it load nothing. */
  public static String page(String title, CharSequence body) {
    return head(title) + body + FOOT;
  }

  /** Returns all of a page that comes before its body. */
  static String head(String title) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        <h1>%s</h1>
        """
        .formatted(escape(title), resource(Html.class, "page.css"), escape(title));
  }

  /** Returns labelled values, side by side. */
  public static String facts(Map<String, String> facts) {
    StringBuilder html = new StringBuilder("<dl>");
    facts.forEach(
        (label, value) ->
            html.append("<div><dt>")
                .append(escape(label))
                .append("</dt><dd>")
                .append(escape(value))
                .append("</dd></div>"));
    return html.append("</dl>\n").toString();
  }

  /** Returns the line that says what is proved. */
  public static String proof(long cost, long lowerBound) {
    return cost == lowerBound
        ? "<p class=\"proof optimal\">Proved optimal: no alignment costs less than "
            + cost
            + " under these costs.</p>\n"
        : "<p class=\"proof open\">Not proved optimal: the optimum lies from "
            + lowerBound
            + " to "
            + cost
            + ", a gap of "
            + (cost - lowerBound)
            + ".</p>\n";
  }

  /** Says what a cost model charges. */
  public static String describe(CostModel costs, boolean hasLibrary) {
    return "%s, gaps %d + %d, end gaps %d + %d, gap-gap %d"
        .formatted(
            costs.matrix().name()
                + (hasLibrary && !Posteriors.areWanted(costs) ? " and a library" : ""),
            costs.gapOpen(),
            costs.gapExtend(),
            costs.endGapOpen(),
            costs.endGapExtend(),
            costs.gapGap());
  }

  /** Returns a text file that ships in the package of a class. */
  private static String resource(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
