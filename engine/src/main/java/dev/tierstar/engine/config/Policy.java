package dev.tierstar.engine.config;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;

/**
 * A value for each {@link Setting}.
 *
 * @param changed the values that are not the standard ones
 */
public record Policy(Map<Setting, Double> changed) {
  public static final Policy STANDARD = new Policy(Map.of());

  /** Draws each value within its range, evenly on a logarithmic scale. */
  public static Policy drawn(Random random) {
    Map<Setting, Double> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      values.put(
          setting, setting.least * Math.pow(setting.most / setting.least, random.nextDouble()));
    }
    return new Policy(values);
  }

  public double of(Setting setting) {
    Double value = changed.get(setting);
    return value == null ? setting.standard : value;
  }

  /** Returns a value that counts something, rounded down. */
  public int count(Setting setting) {
    return (int) of(setting);
  }

  /** Returns a value times an amount, rounded down. */
  public long times(Setting setting, long amount) {
    return (long) (of(setting) * amount);
  }
}
