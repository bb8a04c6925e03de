package dev.tierstar.engine.run;

import dev.tierstar.engine.config.Request;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.directory.StoreBudget;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens the store that a request names, or else one that spills to scratch files. */
public final class Stores {

  private Stores() {}

  /** Warns of options that the chosen tiers have no use for. */
  public static void checkOptions(Request request, StoreSettings settings) {
    if (settings.disk().enabled().stream().allMatch(Tiers.LMDB::equals)) {
      if (request.options().containsKey("lmdb-limit")) {
        request.warnings().accept("lmdb-limit has no effect without a later tier to take the rest");
      }
      if (request.options().containsKey("cold-dir")) {
        request.warnings().accept("cold-dir has no effect without the rocksdb tier");
      }
    }
  }

  /** Returns the error for an option that would change a stored search. */
  public static InputException anotherSearch(Request request, String option) {
    return new InputException(
        request.store()
            + " holds a search with another "
            + option
            + "; resume that, or use a new directory");
  }

  /** Locks the request's directory, if it has one. A new store is given an identity. */
  public static @Nullable StoreDirectory directory(
      Request request, Supplier<String> identity, StoreSettings settings) {
    Path path = request.store();
    if (path == null) {
      return null;
    } else if (!settings.hasDisk()) {
      throw new InputException("a store needs a disk tier: add one to the tiers");
    }
    return StoreDirectory.isStore(path)
        ? StoreDirectory.reopen(path)
        : StoreDirectory.create(path, identity.get());
  }

  /** Opens the store in that directory, which remembers any budget that the request chose. */
  public static NodeStore open(
      Request request, @Nullable StoreDirectory directory, StoreSettings settings, long ramBytes) {
    NodeStore store =
        directory == null
            ? NodeStore.scratch(settings, ramBytes)
            : NodeStore.open(directory, settings, ramBytes);
    try {
      store.logTo(request.observers().traffic());
      if (directory != null && request.memory().chosen()) {
        StoreBudget.keep(directory, request.memory().budget());
      }
      return store;
    } catch (StoreException e) {
      store.close();
      throw e;
    }
  }
}
