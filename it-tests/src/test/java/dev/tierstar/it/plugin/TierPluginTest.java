package dev.tierstar.it.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.DiskTier;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.tools.inspect.RegionListing;
import dev.tierstar.tools.inspect.StoredSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new disk tier is one class, and one line in a catalog. */
class TierPluginTest {
  private static final Catalog CATALOG =
      Catalog.STANDARD.with(new Tier("files", 100, PlainFiles::new));
  private static final Problem FAMILY = Requests.flavodoxins(4, 200);

  @TempDir Path store;

  @Test
  void aSearchSpillsToPlainFilesAndItsStoreIsInspectedAndResumed() {
    Request request =
        Requests.of(CATALOG, Map.of("heuristic", "pairs", "tiers", "ram,files"), 20_000, store);

    Result result = Requests.solve(FAMILY, request);

    assertThat(result.optimal()).isTrue();
    assertThat(result.alignment())
        .isEqualTo(Requests.solve(FAMILY, Catalog.STANDARD, Map.of()).alignment());
    JsonObject tiers = Requests.report(result).getAsJsonObject("store");
    assertThat(tiers.getAsJsonObject("files").get("bytesRead").getAsLong()).isPositive();
    assertThat(tiers.getAsJsonObject("lmdb").get("bytesWritten").getAsLong()).isZero();
    try (StoredSearch search = StoredSearch.open(store, CATALOG)) {
      assertThat(new RegionListing(search, RegionListing.Order.REGION, "files").text())
          .contains("closed", "files");
    }
    assertThat(AlignmentTask.resume(request, new Cancellation()).cost()).isEqualTo(result.cost());
  }

  /** A file for each entry, named by its segment and index. */
  private static final class PlainFiles implements DiskTier {
    private final Path folder;
    private final List<Path> unsynced = new ArrayList<>();

    PlainFiles(Path folder, Access access, DiskSettings settings) throws IOException {
      this.folder = access == Access.READ ? folder : Files.createDirectories(folder);
    }

    @Override
    public void write(List<Entries> segments) throws IOException {
      for (Entries entries : segments) {
        for (int index = 0; index < entries.values().size(); index++) {
          unsynced.add(Files.write(file(entries.segment(), index), entries.values().get(index)));
        }
      }
    }

    @Override
    public byte[] read(long segment, int index) throws IOException {
      return Files.exists(file(segment, index)) ? Files.readAllBytes(file(segment, index)) : null;
    }

    @Override
    public void remove(List<Span> spans) throws IOException {
      for (String name : folder.toFile().list()) {
        long segment = Long.parseLong(name.substring(0, name.indexOf('.')));
        if (spans.stream().anyMatch(span -> span.from() <= segment && segment < span.to())) {
          Files.delete(folder.resolve(name));
          unsynced.remove(folder.resolve(name));
        }
      }
    }

    @Override
    public void sync() throws IOException {
      unsynced.add(folder);
      for (Path path : unsynced) {
        StoreDirectory.sync(path);
      }
      unsynced.clear();
    }

    @Override
    public void close() {}

    private Path file(long segment, int index) {
      return folder.resolve(segment + "." + index);
    }
  }
}
