package dev.tierstar.tools.plot;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Table;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;

/**
 * An axis of a plot.
 *
 * @param place gives how far along it a value is, from 0 to 1
 * @param ticks the name of each value that is marked
 */
public record Axis(String label, DoubleUnaryOperator place, SortedMap<Double, String> ticks) {
  /** Returns an axis from one value to another, whose ticks are at round multiples. */
  public static Axis between(String label, double from, double greatest) {
    double to = greatest > from ? greatest : from + 1;
    double step = step(to - from);
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step)));
    SortedMap<Double, String> ticks = new TreeMap<>();
    LongStream.rangeClosed(
            (long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
        .forEach(i -> ticks.put(i * step, Table.decimal(i * step, decimals)));
    return new Axis(label, value -> (value - from) / (to - from), ticks);
  }

  /** Returns an axis from 0 to the round number just above a value. */
  public static Axis upTo(String label, double greatest) {
    double step = step(greatest > 0 ? greatest : 1);
    return between(label, 0, Math.ceil(greatest / step) * step);
  }

  /** Returns a logarithmic axis for whole numbers. Zero is half a decade below one. */
  public static Axis logarithmic(String label, long greatest) {
    int decades = (int) Math.max(1, Math.ceil(Math.log10((double) greatest)));
    SortedMap<Double, String> ticks = new TreeMap<>(Map.of(0.0, "0"));
    for (int power = 0; power <= decades; power++) {
      ticks.put(Math.pow(10, power), Units.count(Math.pow(10, power)));
    }
    return new Axis(
        label, value -> value < 1 ? 0 : (0.5 + Math.log10(value)) / (0.5 + decades), ticks);
  }

  private static double step(double range) {
    double power = Math.pow(10, Math.floor(Math.log10(range / 4)));
    double wanted = range / 6 / power;
    return power * (wanted <= 1 ? 1 : wanted <= 2 ? 2 : wanted <= 5 ? 5 : 10);
  }
}
