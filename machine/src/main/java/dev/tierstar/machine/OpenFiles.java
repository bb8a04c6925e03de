package dev.tierstar.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The number of files that {@code ulimit -n} lets this process have open. */
public final class OpenFiles {
  private static final Pattern LIMIT = Pattern.compile("Max open files +(\\d{1,9}) ");

  /** The least that is usual. */
  private static final int ELSEWHERE = 256;

  private OpenFiles() {}

  public static int limit() {
    try {
      Matcher limit = LIMIT.matcher(Files.readString(Path.of("/proc/self/limits")));
      return limit.find() ? Integer.parseInt(limit.group(1)) : Integer.MAX_VALUE;
    } catch (IOException notLinux) {
      return ELSEWHERE;
    }
  }
}
