package dev.tierstar.tools.inspect;

import dev.tierstar.engine.options.Units;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.tools.output.Printout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The result of reading a whole store.
 *
 * @param faults a line on each damaged part
 */
public record Verification(long records, long bytes, List<String> faults) implements Printout {
  /** Checks every checksum, sort order and manifest entry, and the best alignment's cost. */
  public static Verification of(Path directory) {
    try (StoredRun search = StoredRun.of(directory, true)) {
      List<String> faults = search.store.verify();
      return new Verification(
          search.store.records(),
          search.store.usage().stream().mapToLong(Usage::bytes).sum(),
          faults);
    } catch (StoreException e) {
      return new Verification(0, 0, List.of(e.damage()));
    }
  }

  @Override
  public String text() {
    return faults.isEmpty()
        ? "intact: " + records + " records in " + Units.size(bytes) + "\n"
        : faults.stream().map(fault -> "damaged: " + fault + "\n").collect(Collectors.joining());
  }

  @Override
  public List<Object> jsonParts() {
    return List.of(this, Map.of("intact", faults.isEmpty()));
  }
}
