package dev.tierstar.engine.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** The most memory that counts against a budget, of all the times that it was looked at. */
public final class PeakMemory {
  private static final String FIELD = "RssAnon:";
  private static final Path STATUS = Path.of("/proc/self/status");

  private long peak;

  /** Looks again, and returns the peak in bytes. Only Linux tells. */
  public OptionalLong look() {
    try {
      String status = Files.readString(STATUS, StandardCharsets.ISO_8859_1);
      int at = status.indexOf(FIELD);
      if (at >= 0) {
        String kilobytes = status.substring(at + FIELD.length(), status.indexOf("kB", at));
        peak = Math.max(peak, 1024 * Long.parseLong(kilobytes.strip()));
      }
    } catch (IOException elsewhere) {
      return OptionalLong.empty();
    }
    return peak == 0 ? OptionalLong.empty() : OptionalLong.of(peak);
  }
}
