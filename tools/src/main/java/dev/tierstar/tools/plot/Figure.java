package dev.tierstar.tools.plot;

import dev.tierstar.tools.output.Html;

/** A plot, and the sentences under it. */
public record Figure(Plot plot, String caption) {
  public String html(char letter) {
    return "<figure>"
        + plot.svg(caption)
        + "<figcaption><b>"
        + letter
        + "</b> "
        + Html.escape(caption)
        + "</figcaption></figure>\n";
  }
}
