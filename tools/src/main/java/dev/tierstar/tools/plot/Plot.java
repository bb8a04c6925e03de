package dev.tierstar.tools.plot;

import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Table;
import java.util.List;
import java.util.StringJoiner;

/** An SVG drawing with two labelled axes, and a key under them. */
public final class Plot {
  private static final int WIDTH = 500;
  private static final int HEIGHT = 310;
  private static final int LEFT = 76;
  private static final int RIGHT = 16;
  private static final int TOP = 10;
  private static final int BOTTOM = 44;
  private static final int KEY_ROW = 18;

  private final Axis across;
  private final Axis up;

  private final StringBuilder marks = new StringBuilder();
  private final StringBuilder key = new StringBuilder();
  private double keyEnd = WIDTH;
  private int keyRows;

  public Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  /** Draws a line through points, and names it in the key. */
  public void line(
      String name, String colour, String dashes, double width, double[] xs, double[] ys) {
    StringJoiner points = new StringJoiner(" ");
    for (int i = 0; i < xs.length; i++) {
      points.add(pixels(x(xs[i])) + "," + pixels(y(ys[i])));
    }
    String style =
        "class=\"series\" stroke=\"%s\" stroke-dasharray=\"%s\" stroke-width=\"%s\""
            .formatted(colour, dashes, pixels(width));
    marks.append("<polyline ").append(style).append(" points=\"").append(points).append("\"/>\n");
    key(name, "<path " + style + " d=\"M0 6h20\"/>");
  }

  /** Shades the whole height between two values across. */
  public void band(double from, double to, String colour) {
    rectangle(x(from), TOP, x(to) - x(from), HEIGHT - TOP - BOTTOM, colour);
  }

  /** Fills a rectangle that is given in the axes' units. */
  public void cell(double x0, double y0, double x1, double y1, String colour) {
    rectangle(x(x0), y(y1), Math.max(1, x(x1) - x(x0) + 0.2), y(y0) - y(y1) + 0.2, colour);
  }

  /** Adds a ramp of colours to the key. */
  public void ramp(String name, List<String> colours) {
    StringBuilder swatches = new StringBuilder();
    for (int i = 0; i < colours.size(); i++) {
      swatches.append(
          "<rect x=\"%s\" width=\"%s\" height=\"12\" fill=\"%s\"/>"
              .formatted(
                  pixels(20.0 * i / colours.size()),
                  pixels(20.0 / colours.size() + 0.2),
                  colours.get(i)));
    }
    key(name, swatches.toString());
  }

  public String svg(String description) {
    StringBuilder svg =
        new StringBuilder(
            "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">\n"
                .formatted(Html.escape(description), WIDTH, HEIGHT + KEY_ROW * keyRows));
    int base = HEIGHT - BOTTOM;
    svg.append(marks).append(key);
    for (double tick : up.ticks().keySet()) {
      svg.append(
          "<path class=\"grid\" d=\"M%d %sH%d\"/>".formatted(LEFT, pixels(y(tick)), WIDTH - RIGHT));
      svg.append(text(LEFT - 7, y(tick) + 4, "end", "", up.ticks().getOrDefault(tick, "")));
    }
    for (double tick : across.ticks().keySet()) {
      svg.append("<path class=\"axis\" d=\"M%s %dv4\"/>".formatted(pixels(x(tick)), base));
      svg.append(text(x(tick), base + 17, "middle", "", across.ticks().getOrDefault(tick, "")));
    }
    svg.append(
        "<path class=\"axis\" d=\"M%d %dV%dH%d\"/>\n".formatted(LEFT, TOP, base, WIDTH - RIGHT));
    svg.append(text((LEFT + WIDTH - RIGHT) / 2.0, HEIGHT - 8, "middle", "", across.label()));
    svg.append(text(-(TOP + base) / 2.0, 12, "middle", " transform=\"rotate(-90)\"", up.label()));
    return svg.append("</svg>").toString();
  }

  private void rectangle(double x, double y, double width, double tall, String colour) {
    marks.append(
        "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" shape-rendering=\"crispEdges\"/>\n"
            .formatted(pixels(x), pixels(y), pixels(width), pixels(tall), colour));
  }

  private void key(String name, String sample) {
    double width =
        37 + name.chars().mapToDouble(letter -> Character.isUpperCase(letter) ? 9 : 7).sum();
    if (keyEnd + width > WIDTH) {
      keyEnd = LEFT;
      keyRows++;
    }
    key.append(
            "<g transform=\"translate(%s %d)\">"
                .formatted(pixels(keyEnd), HEIGHT + KEY_ROW * (keyRows - 1)))
        .append(sample)
        .append(text(25, 10, "start", "", name))
        .append("</g>\n");
    keyEnd += width;
  }

  private static String text(double x, double y, String anchor, String more, String content) {
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"%s>%s</text>\n"
        .formatted(pixels(x), pixels(y), anchor, more, Html.escape(content));
  }

  private double x(double value) {
    return LEFT + across.place().applyAsDouble(value) * (WIDTH - LEFT - RIGHT);
  }

  private double y(double value) {
    return HEIGHT - BOTTOM - up.place().applyAsDouble(value) * (HEIGHT - TOP - BOTTOM);
  }

  private static String pixels(double value) {
    return Table.decimal(value, 1);
  }
}
