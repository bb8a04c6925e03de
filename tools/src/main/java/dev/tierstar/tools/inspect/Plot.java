package dev.tierstar.tools.inspect;

import dev.tierstar.tools.output.Html;
import dev.tierstar.tools.output.Table;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/** An SVG drawing with two labelled axes. */
final class Plot {
  /** An axis from one value to another, whose ticks are at round multiples. */
  record Axis(String label, double from, double to) {
    Axis {
      to = to > from ? to : from + 1;
    }

    /** Returns an axis that ends at the round numbers just outside a range. */
    static Axis around(String label, double least, double greatest) {
      double step = new Axis(label, least, greatest).step();
      return new Axis(label, Math.floor(least / step) * step, Math.ceil(greatest / step) * step);
    }

    double step() {
      double power = Math.pow(10, Math.floor(Math.log10((to - from) / 4)));
      double wanted = (to - from) / 6 / power;
      return power * (wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 5 ? 5 : 10);
    }

    double[] ticks() {
      long first = (long) Math.ceil(from / step() - 1e-9);
      return LongStream.rangeClosed(first, (long) Math.floor(to / step() + 1e-9))
          .mapToDouble(i -> i * step())
          .toArray();
    }

    String name(double tick) {
      return Table.decimal(tick, (int) Math.max(0, -Math.floor(Math.log10(step()))));
    }
  }

  private static final int WIDTH = 500;
  private static final int LEFT = 76;
  private static final int RIGHT = 16;
  private static final int TOP = 30;
  private static final int BOTTOM = 44;

  private final Axis across;
  private final Axis up;
  private final int height;
  private final StringBuilder marks = new StringBuilder();
  private double keyEnd = LEFT;

  Plot(Axis across, Axis up, int height) {
    this.across = across;
    this.up = up;
    this.height = height;
  }

  /** Draws a line through points, and names it in the key. */
  void line(String name, String colour, String dashes, double[] xs, double[] ys) {
    StringJoiner points = new StringJoiner(" ");
    for (int i = 0; i < xs.length; i++) {
      points.add(pixels(x(xs[i])) + "," + pixels(y(ys[i])));
    }
    String style = "class=\"series\" stroke=\"" + colour + "\" stroke-dasharray=\"" + dashes + "\"";
    marks.append("<polyline ").append(style).append(" points=\"").append(points).append("\"/>\n");
    key(name, "<path " + style + " d=\"M" + pixels(keyEnd) + " 13h20\"/>");
  }

  /** Fills a rectangle that is given in the axes' units. */
  void cell(double x0, double y0, double x1, double y1, String colour) {
    marks.append(
        "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\" shape-rendering=\"crispEdges\"/>\n"
            .formatted(
                pixels(x(x0)),
                pixels(y(y1)),
                pixels(x(x1) - x(x0) + 0.2),
                pixels(y(y0) - y(y1) + 0.2),
                colour));
  }

  /** Adds a ramp of colours to the key. */
  void ramp(String name, List<String> colours) {
    StringBuilder swatches = new StringBuilder();
    for (int i = 0; i < colours.size(); i++) {
      swatches.append(
          "<rect x=\"%s\" y=\"7\" width=\"4.2\" height=\"12\" fill=\"%s\"/>"
              .formatted(pixels(keyEnd + 4.0 * i), colours.get(i)));
    }
    key(name, swatches.toString());
  }

  String svg(String description) {
    StringBuilder svg =
        new StringBuilder(
            "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">\n"
                .formatted(Html.escape(description), WIDTH, height));
    int base = height - BOTTOM;
    for (double tick : up.ticks()) {
      svg.append(
          "<path class=\"grid\" d=\"M%d %sH%d\"/>".formatted(LEFT, pixels(y(tick)), WIDTH - RIGHT));
      svg.append(text(LEFT - 7, y(tick) + 4, "end", "", up.name(tick)));
    }
    for (double tick : across.ticks()) {
      svg.append("<path class=\"axis\" d=\"M%s %dv4\"/>".formatted(pixels(x(tick)), base));
      svg.append(text(x(tick), base + 17, "middle", "", across.name(tick)));
    }
    svg.append(marks)
        .append(
            "<path class=\"axis\" d=\"M%d %dV%dH%d\"/>\n"
                .formatted(LEFT, TOP, base, WIDTH - RIGHT));
    svg.append(text((LEFT + WIDTH - RIGHT) / 2.0, height - 8, "middle", "", across.label));
    svg.append(text(-(TOP + base) / 2.0, 12, "middle", " transform=\"rotate(-90)\"", up.label));
    return svg.append("</svg>").toString();
  }

  private void key(String name, String sample) {
    marks.append(sample).append(text(keyEnd + 25, 17, "start", "", name));
    keyEnd +=
        37 + name.chars().mapToDouble(letter -> Character.isUpperCase(letter) ? 8.5 : 6).sum();
  }

  private static String text(double x, double y, String anchor, String more, String content) {
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"%s>%s</text>\n"
        .formatted(pixels(x), pixels(y), anchor, more, Html.escape(content));
  }

  private double x(double value) {
    return LEFT + (value - across.from) / (across.to - across.from) * (WIDTH - LEFT - RIGHT);
  }

  private double y(double value) {
    return height - BOTTOM - (value - up.from) / (up.to - up.from) * (height - TOP - BOTTOM);
  }

  private static String pixels(double value) {
    return Table.decimal(value, 1);
  }
}
