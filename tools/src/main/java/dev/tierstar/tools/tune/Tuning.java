package dev.tierstar.tools.tune;

import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code tune} found.
 *
 * @param budgets what the first run's work would have moved within each
 * @param budgetsWork that work, as a {@link dev.tierstar.storage.Meter} counts it
 * @param trialsWork the work of each later run
 */
public record Tuning(
    List<DiskSpeed> disks, List<Budget> budgets, long budgetsWork, long trialsWork, Ranking ranking)
    implements Printout {
  public record Budget(long memory, long bytesWritten, long bytesRead) {}

  @Override
  public String text() {
    Table speeds = new Table("disk", "free", "writes", "reads of a block");
    disks.forEach(
        disk ->
            speeds.row(
                disk.folder(),
                Units.size(disk.freeBytes()),
                rate(disk.writeRate()),
                rate(disk.readRate())));
    Table traffic = new Table("--memory", "written", "read");
    budgets.forEach(
        each ->
            traffic.row(
                Units.size(each.memory),
                Units.size(each.bytesWritten),
                Units.size(each.bytesRead)));
    return speeds
        + "\nFor its first "
        + Units.count((double) budgetsWork)
        + " records, the search moves this much within each budget.\n\n"
        + traffic
        + "\nEach of these ran the search for "
        + Units.count((double) trialsWork)
        + " records, with the store's RAM cut to "
        + Units.size(Tuner.STORE_RAM)
        + ".\n\n"
        + ranking.text();
  }

  @Override
  public List<Object> jsonParts() {
    record Disk(
        String folder,
        long freeBytes,
        long writeBytesPerSecond,
        @Nullable Long readBytesPerSecond) {}
    record Findings(
        List<Disk> disks, List<Budget> budgets, long budgetRecords, long candidateRecords) {}
    List<Disk> measured =
        disks.stream()
            .map(
                disk ->
                    new Disk(
                        disk.folder().toString(),
                        disk.freeBytes(),
                        Math.round(disk.writeRate()),
                        Double.isNaN(disk.readRate()) ? null : Math.round(disk.readRate())))
            .toList();
    return List.of(ranking.json(), new Findings(measured, budgets, budgetsWork, trialsWork));
  }

  private static String rate(double bytesPerSecond) {
    return Double.isNaN(bytesPerSecond) ? "unknown" : Units.size((long) bytesPerSecond) + "/s";
  }
}
