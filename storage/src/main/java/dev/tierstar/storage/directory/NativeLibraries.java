package dev.tierstar.storage.directory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Loads the tiers' native libraries on first use. Each unpacks itself from its jar; the copy is
 * unlinked as soon as it is mapped, so that a killed process leaves nothing behind.
 */
public final class NativeLibraries {
  private static final List<String> OPENED_PACKAGES =
      List.of("java.nio", "sun.nio.ch", "jdk.internal.misc");

  private static final Set<String> loaded = new HashSet<>();

  /** Unpacks a library into a folder, and loads it from there. */
  public interface Loader {
    void load(Path folder) throws IOException;
  }

  private NativeLibraries() {}

  /** Throws, with the flags to add, unless the JVM lets the libraries reach its buffers. */
  public static void requireOpens() {
    if (!haveOpens()) {
      throw new StoreException(
          StoreException.Reason.UNAVAILABLE,
          "the disk tiers need these JVM flags: "
              + OPENED_PACKAGES.stream()
                  .map(name -> "--add-opens java.base/" + name + "=ALL-UNNAMED")
                  .collect(Collectors.joining(" ")),
          null);
    }
  }

  /** Whether the JVM has the flags that the disk tiers need. */
  public static boolean haveOpens() {
    Module base = Object.class.getModule();
    return OPENED_PACKAGES.stream()
        .allMatch(name -> base.isOpen(name, NativeLibraries.class.getModule()));
  }

  public static synchronized void load(String name, Loader loader) throws IOException {
    if (loaded.contains(name)) {
      return;
    }
    requireOpens();
    try (StoreDirectory folder = StoreDirectory.scratchIn(Scratch.usual().forLibraries())) {
      loader.load(folder.path());
    } catch (LinkageError e) {
      throw new StoreException(
          StoreException.Reason.UNAVAILABLE,
          "cannot load the "
              + name
              + " library ("
              + e
              + "); set TMPDIR to a folder that has room and allows programs to run",
          e);
    }
    loaded.add(name);
  }
}
