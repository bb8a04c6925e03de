package dev.tierstar.engine.options;

import dev.tierstar.model.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes, durations and gaps as people write them. */
public final class Units {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?([a-z]*)");

  /** The most that can be written without a prefix, which is far more than any machine has. */
  public static final long MOST_BYTES = 999_999_999_999_999L;

  private static final String PREFIXES = "kmgt";

  private Units() {}

  /** Parses 512m, 8g, 1.5GiB or a count of bytes. Prefixes are powers of 1024. */
  public static long parseSize(String text) {
    Matcher matcher = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    if (matcher.matches() && matcher.group(2).matches("([kmgt]i?)?b?")) {
      int power = matcher.group(2).isEmpty() ? 0 : PREFIXES.indexOf(matcher.group(2).charAt(0)) + 1;
      return (long)
          Math.min(1L << 50, Math.scalb(Double.parseDouble(matcher.group(1)), 10 * power));
    }
    throw new InputException("'" + text + "' is not a size such as 512m or 8g");
  }

  /** Parses 500ms, 90s, 10m, 2h, 3d or a count of seconds. */
  public static Duration parseDuration(String text) {
    Matcher matcher = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    long millis =
        switch (matcher.matches() ? matcher.group(2) : "?") {
          case "ms" -> 1;
          case "", "s" -> 1_000;
          case "m", "min" -> 60_000;
          case "h" -> 3_600_000;
          case "d" -> 86_400_000;
          default ->
              throw new InputException("'" + text + "' is not a time such as 90s, 10m or 2h");
        };
    return Duration.ofMillis((long) (Double.parseDouble(matcher.group(1)) * millis));
  }

  /** Shows a size in three figures or so, in a form that {@link #parseSize} reads. */
  public static String size(long bytes) {
    int power = 0;
    while (power < PREFIXES.length() && bytes >= 1L << (10 * power + 10)) {
      power++;
    }
    double scaled = Math.scalb((double) bytes, -10 * power);
    return power == 0 ? Long.toString(bytes) : rounded(scaled) + PREFIXES.charAt(power - 1);
  }

  /** Shows a duration in its largest fitting unit. */
  public static String duration(Duration duration) {
    return duration(duration.toMillis() / 1000.0);
  }

  public static String duration(double seconds) {
    if (seconds < 120) {
      return rounded(seconds) + "s";
    }
    return seconds < 7200
        ? rounded(seconds / 60) + "m"
        : seconds < 172_800 ? rounded(seconds / 3600) + "h" : rounded(seconds / 86_400) + "d";
  }

  /** Shows a count, in thousands, millions or billions when it is large. */
  public static String count(double count) {
    if (count < 1e4) {
      return Long.toString(Math.round(count));
    }
    return count < 1e6
        ? rounded(count / 1e3) + "k"
        : count < 1e9 ? rounded(count / 1e6) + "M" : rounded(count / 1e9) + "G";
  }

  /**
   * Shows the gap between two bounds, and in two figures its share of the cost's size. A share of
   * more than the whole says only that the cost is near zero, and is left out.
   */
  public static String gap(long cost, long lowerBound) {
    long gap = cost - lowerBound;
    if (gap == 0 || gap >= Math.abs(cost)) {
      return Long.toString(gap);
    }
    // Rounded up, so that this share would do for --max-gap.
    BigDecimal percent =
        BigDecimal.valueOf(gap)
            .movePointRight(2)
            .divide(BigDecimal.valueOf(cost).abs(), new MathContext(2, RoundingMode.UP));
    return gap + " (" + percent.stripTrailingZeros().toPlainString() + "%)";
  }

  private static String rounded(double value) {
    long tenths = Math.round(10 * value);
    return value >= 100 || tenths % 10 == 0
        ? Long.toString(Math.round(value))
        : tenths / 10 + "." + tenths % 10;
  }
}
