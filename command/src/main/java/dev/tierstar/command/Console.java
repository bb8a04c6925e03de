package dev.tierstar.command;

import dev.tierstar.engine.options.Units;
import java.time.Duration;
import java.util.function.Supplier;

/** Standard error: warnings, errors, and progress as one live line or an occasional plain one. */
public final class Console {

  /** The terminal's width, which only the launcher can find out; 0 if it is not a terminal. */
  private static final int COLUMNS = Integer.getInteger("tierstar.columns", 0);

  private static final String ERASE_LINE = "\r\033[K";
  private static final Duration FIRST_LIVE_LINE = Duration.ofMillis(300);
  private static final Duration FIRST_PLAIN_LINE = Duration.ofSeconds(5);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);

  private Duration nextLine = COLUMNS > 0 ? FIRST_LIVE_LINE : FIRST_PLAIN_LINE;

  static void error(String message) {
    line("tierstar: " + message);
  }

  static void note(String message) {
    line("tierstar: note: " + message);
  }

  public static void warning(String message) {
    line("tierstar: warning: " + message);
  }

  /** Prints a line in place of any live one. Names from the input cannot steer the terminal. */
  public static void line(String text) {
    System.err.println((COLUMNS > 0 ? ERASE_LINE : "") + text.replaceAll("\\p{Cc}", " "));
  }

  static void clearLiveLine() {
    System.err.print(COLUMNS > 0 ? ERASE_LINE : "");
  }

  /** Shows how things stand after some time, if a line is due. */
  void show(Duration now, Supplier<String> state) {
    if (now.compareTo(nextLine) < 0) {
      return;
    }
    String text = (Units.duration(now) + " " + state.get()).replaceAll("\\p{Cc}", " ");
    if (COLUMNS > 0) {
      System.err.print(ERASE_LINE + text.substring(0, Math.min(text.length(), COLUMNS - 1)));
    } else {
      line(text);
      nextLine = now.plus(now.compareTo(LONGEST_SILENCE) < 0 ? now : LONGEST_SILENCE);
    }
  }
}
