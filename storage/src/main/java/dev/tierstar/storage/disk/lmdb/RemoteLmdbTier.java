package dev.tierstar.storage.disk.lmdb;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskTier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * LMDB for a store on a network file system, where LMDB's map and locks are not safe. LMDB works on
 * a local copy, and each sync replaces the store's data file with a compacted copy of that.
 */
final class RemoteLmdbTier implements DiskTier {
  private final Path remote;
  private final Access access;
  private final StoreDirectory local;
  private final LmdbTier working;

  /**
   * Starts from the data file in {@code remote}, if there is one; the copy goes under {@code
   * place}.
   */
  RemoteLmdbTier(Path remote, Access access, Path place) throws IOException {
    this.remote = remote;
    this.access = access;
    this.local = StoreDirectory.scratchIn(place);
    try {
      if (Files.exists(remote.resolve(LmdbFile.NAME))) {
        Files.copy(remote.resolve(LmdbFile.NAME), local.path().resolve(LmdbFile.NAME));
      }
      this.working = new LmdbTier(local.path(), Access.SCRATCH);
    } catch (IOException | StoreException e) {
      local.close();
      throw e;
    }
  }

  @Override
  public void write(List<Entries> segments) throws IOException {
    working.write(segments);
  }

  @Override
  public byte @Nullable [] read(long segment, int index) throws IOException {
    return working.read(segment, index);
  }

  @Override
  public void remove(List<Span> spans) throws IOException {
    working.remove(spans);
  }

  @Override
  public void sync() throws IOException {
    if (access == Access.DURABLE) {
      Path draft = remote.resolve("draft");
      StoreDirectory.deleteTree(draft);
      working.copyTo(Files.createDirectory(draft));
      StoreDirectory.sync(draft.resolve(LmdbFile.NAME));
      Files.move(
          draft.resolve(LmdbFile.NAME),
          remote.resolve(LmdbFile.NAME),
          StandardCopyOption.ATOMIC_MOVE);
      Files.delete(draft);
      StoreDirectory.sync(remote);
    }
  }

  @Override
  public long batchBytes() {
    return working.batchBytes();
  }

  @Override
  public void close() {
    try (local) {
      working.close();
    }
  }
}
