package dev.tierstar.tools.tune;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux tells of this process. Each figure is NaN elsewhere. */
final class ProcessCounters {
  private static final Pattern ANONYMOUS = Pattern.compile("RssAnon:\\s+(\\d+) kB");
  private static final Pattern WRITTEN = Pattern.compile("wchar: (\\d+)");

  private ProcessCounters() {}

  /** Returns the memory that counts against a budget. */
  static double anonymousBytes() {
    return 1024 * read("status", ANONYMOUS);
  }

  /** Returns what has been passed to write calls so far. */
  static double bytesHandedOver() {
    return read("io", WRITTEN);
  }

  private static double read(String file, Pattern line) {
    try {
      Matcher found = line.matcher(Files.readString(Path.of("/proc/self", file)));
      return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
    } catch (IOException elsewhere) {
      return Double.NaN;
    }
  }
}
