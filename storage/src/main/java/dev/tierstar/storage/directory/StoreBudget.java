package dev.tierstar.storage.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * The memory budget that a store's search was last given. It is a line of digits in a file of its
 * own, since the launcher must read it to size the JVM.
 */
public final class StoreBudget {
  private static final String FILE = "BUDGET";

  private StoreBudget() {}

  /**
   * Returns the bytes, if a budget was ever given. A file that cannot be read only costs the
   * default.
   */
  public static OptionalLong of(Path store) {
    try {
      return OptionalLong.of(Long.parseLong(Files.readString(store.resolve(FILE)).strip()));
    } catch (IOException | NumberFormatException none) {
      return OptionalLong.empty();
    }
  }

  public static void keep(StoreDirectory store, long bytes) {
    try {
      if (!of(store.path()).equals(OptionalLong.of(bytes))) {
        StoreDirectory.replace(store.path().resolve(FILE), bytes + "\n");
      }
    } catch (IOException e) {
      throw StoreException.io(store.path(), e);
    }
  }
}
