package dev.tierstar.tools.bench;

import java.nio.file.Files;

/** The tables of {@code tierstar compare} for some families. */
final class Algorithms {
  private Algorithms() {}

  static String compare(Bench bench) throws Exception {
    String flags =
        "--preset %s --algorithms %s %s"
            .formatted(
                bench.option("preset", "pe2a"),
                bench.option("algorithms", "sweep,astar,pea,sparse,pe2a,pastar,frontier"),
                bench.option("flags", "--memory 256m"));
    StringBuilder tables = new StringBuilder();
    for (String family : bench.option("only", "arp,2myr").split(",", -1)) {
      bench.time(bench.tierstar("compare", bench.family(family), flags), Double.MAX_VALUE);
      tables.append(family).append('\n').append(Files.readString(bench.out)).append('\n');
    }
    return tables.toString();
  }
}
