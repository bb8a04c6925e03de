package dev.tierstar.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The disk tiers of one directory, each opened, and its library loaded, when first asked for. */
final class OpenTiers implements AutoCloseable {
  private final StoreSettings settings;
  private final DiskTier.Seam seam;
  private final Map<Tier, DiskTier> open = new ConcurrentHashMap<>();
  private volatile @Nullable StoreDirectory directory;
  private long lmdbRoom = -1;

  /** With no directory, a scratch one is made when it is needed. */
  OpenTiers(@Nullable StoreDirectory directory, StoreSettings settings, DiskTier.Seam seam) {
    this.directory = directory;
    this.settings = settings;
    this.seam = seam;
  }

  DiskTier get(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    return found != null ? found : openOnce(tier);
  }

  /** Whether a tier has ever been opened in this directory. */
  boolean exists(Tier tier) {
    return directory != null && Files.isDirectory(directory.path().resolve(tier.toString()));
  }

  /** Returns the most that LMDB should hold here, when RocksDB can take the rest. */
  long lmdbRoom() throws IOException {
    if (lmdbRoom < 0) {
      lmdbRoom =
          Medium.of(home().path()) == Medium.NETWORK
              ? 0
              : Math.min(settings.lmdbLimit(), AddressSpace.free() / 2);
    }
    return lmdbRoom;
  }

  /** Deletes a tier that is not open. */
  void discard(Tier tier) throws IOException {
    StoreDirectory.deleteTree(place().resolve(tier.toString()));
  }

  /** Returns the directory, for messages. */
  Path place() {
    return directory == null ? Path.of("the scratch folder") : directory.path();
  }

  @Override
  public void close() {
    try {
      for (DiskTier tier : open.values()) {
        tier.close();
      }
    } catch (IOException e) {
      throw StoreException.io(place(), e);
    } finally {
      open.clear();
      if (directory != null) {
        directory.close();
      }
    }
  }

  private synchronized DiskTier openOnce(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    if (found == null) {
      StoreDirectory home = home();
      found = seam.wrap(tier, tier == Tier.LMDB ? openLmdb(home) : openRocks(home));
      open.put(tier, found);
    }
    return found;
  }

  private synchronized StoreDirectory home() throws IOException {
    StoreDirectory home = directory == null ? StoreDirectory.scratch() : directory;
    directory = home;
    return home;
  }

  private DiskTier openLmdb(StoreDirectory home) throws IOException {
    Path folder = home.path().resolve(Tier.LMDB.toString());
    if (exists(Tier.LMDB)) {
      checkLmdb(home, folder);
    } else {
      // Made aside and renamed, so that a half-made environment is never mistaken for damage.
      Path draft = home.path().resolve("lmdb.new");
      StoreDirectory.deleteTree(draft);
      try (DiskTier made = lmdbAt(Files.createDirectory(draft), home.access())) {
        made.write(
            List.of(
                new DiskTier.Entries(
                    Manifest.SEGMENT, List.of(new Manifest(1, Map.of(), "").encode()))));
        made.sync();
      }
      StoreDirectory.sync(draft);
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      StoreDirectory.sync(home.path());
    }
    return lmdbAt(folder, home.access());
  }

  private DiskTier lmdbAt(Path folder, Access access) throws IOException {
    boolean remote = Medium.of(folder) == Medium.NETWORK;
    if (access == Access.READ && (remote || !LmdbTier.canRead(folder))) {
      return new UnlockedLmdbReader(folder);
    }
    NativeLibraries.load(Tier.LMDB);
    return remote
        ? new RemoteLmdbTier(
            folder, access, ScratchPlaces.usual().local(settings.tiers().contains(Tier.ROCKSDB)))
        : new LmdbTier(folder, access);
  }

  /** A running search checked the file when it began, and may be changing it under this walk. */
  private static void checkLmdb(StoreDirectory home, Path folder) throws IOException {
    if (Files.notExists(folder.resolve(LmdbFile.NAME))) {
      throw StoreException.damaged("lmdb/data.mdb is missing");
    }
    try {
      LmdbFileCheck.check(folder);
    } catch (StoreException e) {
      if (home.access() != Access.READ || !StoreDirectory.isInUse(home.path())) {
        throw e;
      }
    }
  }

  private DiskTier openRocks(StoreDirectory home) throws IOException {
    Path folder = home.path().resolve(Tier.ROCKSDB.toString());
    if (home.access() != Access.READ && !exists(Tier.ROCKSDB)) {
      Files.createDirectory(folder);
      StoreDirectory.sync(home.path());
    } else if (Files.notExists(folder.resolve("CURRENT"))) {
      throw StoreException.damaged("rocksdb/CURRENT is missing");
    }
    NativeLibraries.load(Tier.ROCKSDB);
    return new RocksTier(folder, home.access(), settings.compression());
  }
}
