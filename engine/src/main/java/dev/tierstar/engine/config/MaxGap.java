package dev.tierstar.engine.config;

import dev.tierstar.model.InputException;

/** How far above the proved lower bound an alignment may be, for a search to stop at it. */
public record MaxGap(long absolute, double percent) {
  /** Only a proof is enough. */
  public static final MaxGap NONE = new MaxGap(0, 0);

  /** Throws {@link InputException} for a negative gap. */
  public MaxGap {
    if (absolute < 0 || !(percent >= 0 && Double.isFinite(percent))) {
      throw new InputException(
          "a gap is a number from 0 up, not " + (absolute < 0 ? absolute : percent + "%"));
    }
  }

  /** Parses a cost such as 20, or a share of the cost's size such as 0.5%. */
  public static MaxGap parse(String text) {
    if (text.matches("\\d{1,18}")) {
      return new MaxGap(Long.parseLong(text), 0);
    } else if (text.matches("(\\d{1,9}(\\.\\d{1,18})?|\\.\\d{1,18}) ?%")) {
      return new MaxGap(0, Double.parseDouble(text.replace("%", "")));
    }
    throw new InputException("'" + text + "' is not a gap such as 20 or 0.5%");
  }

  public boolean allows(long cost, long lowerBound) {
    long gap = cost - lowerBound;
    return gap <= absolute || 100.0 * gap <= percent * Math.abs((double) cost);
  }
}
