package dev.tierstar.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The virtual memory that {@code ulimit -v} leaves this process, which mapped files count against.
 */
public final class AddressSpace {
  /** Kept back for threads, the JIT and the other native library. */
  private static final long RESERVE = 192L << 20;

  private static final Pattern LIMIT = Pattern.compile("Max address space +(\\d{1,18}) ");
  private static final Pattern SIZE = Pattern.compile("VmSize:\\s+(\\d+)");

  private AddressSpace() {}

  /** Returns the bytes that can still be mapped. */
  public static long free() {
    try {
      Matcher limit = LIMIT.matcher(Files.readString(Path.of("/proc/self/limits")));
      Matcher size = SIZE.matcher(Files.readString(Path.of("/proc/self/status")));
      return limit.find() && size.find()
          ? Math.max(
              0, Long.parseLong(limit.group(1)) - 1024 * Long.parseLong(size.group(1)) - RESERVE)
          : Long.MAX_VALUE;
    } catch (IOException notLinux) {
      return Long.MAX_VALUE;
    }
  }
}
