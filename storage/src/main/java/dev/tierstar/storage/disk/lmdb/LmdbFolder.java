package dev.tierstar.storage.disk.lmdb;

import static java.util.Objects.requireNonNull;

import dev.tierstar.machine.AddressSpace;
import dev.tierstar.machine.Medium;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.NativeLibraries;
import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.DiskTier;
import dev.tierstar.storage.disk.Manifest;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Makes or checks a store's LMDB folder, and opens it in the way that is safe where it lies. */
public final class LmdbFolder {
  /** Where LMDB's binding, and the foreign-function library under it, unpack themselves. */
  private static final List<String> UNPACKING_PROPERTIES =
      List.of("lmdbjava.extract.dir", "jffi.extract.dir");

  private LmdbFolder() {}

  public static DiskTier open(Path folder, Access access, DiskSettings settings)
      throws IOException {
    if (Files.isDirectory(folder)) {
      check(folder, access);
    } else {
      create(folder, access, settings);
    }
    return openAsItIs(folder, access, settings);
  }

  /** Successors that wait for duplicate detection are read once, and suit a colder tier. */
  public static long room(Region.Kind list, Path store, DiskSettings settings) {
    return list == Region.Kind.HOLDING || Medium.of(store) == Medium.NETWORK
        ? 0
        : Math.min(settings.lmdbLimit(), AddressSpace.free() / 2);
  }

  static void loadLibrary() throws IOException {
    NativeLibraries.load(
        "lmdb",
        folder -> {
          List<String> unset =
              UNPACKING_PROPERTIES.stream()
                  .filter(name -> System.getProperty(name) == null)
                  .toList();
          unset.forEach(name -> System.setProperty(name, folder.toString()));
          try {
            org.lmdbjava.Meta.version();
          } finally {
            unset.forEach(System::clearProperty);
          }
        });
  }

  /** It is made aside and renamed, so that a half-made environment is never mistaken for damage. */
  private static void create(Path folder, Access access, DiskSettings settings) throws IOException {
    Path draft = folder.resolveSibling(folder.getFileName() + ".new");
    StoreDirectory.deleteTree(draft);
    try (DiskTier made = openAsItIs(Files.createDirectory(draft), access, settings)) {
      made.write(List.of(Manifest.EMPTY.entries()));
      made.sync();
    }
    StoreDirectory.sync(draft);
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    StoreDirectory.sync(requireNonNull(folder.getParent()));
  }

  /** A running search checked the file when it began, and may be changing it under this walk. */
  private static void check(Path folder, Access access) throws IOException {
    if (Files.notExists(folder.resolve(LmdbFile.NAME))) {
      throw StoreException.damaged("lmdb/data.mdb is missing");
    }
    try {
      LmdbFileCheck.check(folder);
    } catch (StoreException e) {
      if (access != Access.READ || !StoreDirectory.isInUse(requireNonNull(folder.getParent()))) {
        throw e;
      }
    }
  }

  private static DiskTier openAsItIs(Path folder, Access access, DiskSettings settings)
      throws IOException {
    boolean remote = Medium.of(folder) == Medium.NETWORK;
    if (access == Access.READ && (remote || !LmdbTier.canRead(folder))) {
      return new UnlockedLmdbReader(folder);
    }
    loadLibrary();
    if (!remote) {
      try {
        return new LmdbTier(folder, access);
      } catch (LmdbTier.ProcessIdTaken e) {
        if (access != Access.READ) {
          throw StoreException.unavailable(e.getMessage() + "; try again when it has ended");
        }
        return new UnlockedLmdbReader(folder);
      }
    }
    boolean manifestOnly =
        settings.enabled().stream()
            .anyMatch(tier -> !folder.getFileName().toString().startsWith(tier.name()));
    return new RemoteLmdbTier(folder, access, Scratch.usual().local(manifestOnly));
  }
}
