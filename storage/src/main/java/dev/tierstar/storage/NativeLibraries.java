package dev.tierstar.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lmdbjava.Meta;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;

/**
 * Loads LMDB and RocksDB on first use. Each unpacks itself from its jar; the copy is unlinked as
 * soon as it is mapped, so that a killed process leaves nothing behind.
 */
final class NativeLibraries {
  private static final List<String> OPENED_PACKAGES =
      List.of("java.nio", "sun.nio.ch", "jdk.internal.misc");

  /** Where LMDB's binding, and the foreign-function library under it, unpack themselves. */
  private static final List<String> LMDB_DIRECTORIES =
      List.of("lmdbjava.extract.dir", "jffi.extract.dir");

  private static final Set<Tier> loaded = EnumSet.noneOf(Tier.class);

  private NativeLibraries() {}

  /** Throws, with the flags to add, unless the JVM lets the libraries reach its buffers. */
  static void requireOpens() {
    Module base = Object.class.getModule();
    if (!OPENED_PACKAGES.stream()
        .allMatch(name -> base.isOpen(name, NativeLibraries.class.getModule()))) {
      throw new StoreException(
          StoreException.Reason.UNAVAILABLE,
          "the disk tiers need these JVM flags: "
              + OPENED_PACKAGES.stream()
                  .map(name -> "--add-opens java.base/" + name + "=ALL-UNNAMED")
                  .collect(Collectors.joining(" ")),
          null);
    }
  }

  static synchronized void load(Tier tier) throws IOException {
    if (loaded.contains(tier)) {
      return;
    }
    requireOpens();
    try (StoreDirectory folder = StoreDirectory.scratchIn(ScratchPlaces.usual().forLibraries())) {
      if (tier == Tier.LMDB) {
        loadLmdb(folder.path());
      } else {
        NativeLibraryLoader.getInstance().loadLibrary(folder.path().toString());
        RocksDB.loadLibrary();
      }
    } catch (LinkageError e) {
      throw new StoreException(
          StoreException.Reason.UNAVAILABLE,
          "cannot load the "
              + tier
              + " library ("
              + e
              + "); set TMPDIR to a folder that has room and allows programs to run",
          e);
    }
    loaded.add(tier);
  }

  private static void loadLmdb(Path folder) {
    List<String> unset =
        LMDB_DIRECTORIES.stream().filter(name -> System.getProperty(name) == null).toList();
    unset.forEach(name -> System.setProperty(name, folder.toString()));
    try {
      Meta.version();
    } finally {
      unset.forEach(System::clearProperty);
    }
  }
}
