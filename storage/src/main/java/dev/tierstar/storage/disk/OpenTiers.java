package dev.tierstar.storage.disk;

import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The disk tiers of one directory, each opened, and its library loaded, when first asked for. */
final class OpenTiers implements AutoCloseable {
  private final DiskSettings settings;
  private final Map<Tier, DiskTier> open = new ConcurrentHashMap<>();
  private volatile @Nullable StoreDirectory directory;

  /** With no directory, a scratch one is made when it is needed. */
  OpenTiers(@Nullable StoreDirectory directory, DiskSettings settings) {
    this.directory = directory;
    this.settings = settings;
  }

  DiskTier get(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    return found != null ? found : openOnce(tier);
  }

  /** Whether a tier has ever been opened in this directory. */
  boolean exists(Tier tier) {
    return directory != null && Files.isDirectory(directory.path().resolve(tier.name()));
  }

  /** Deletes a tier that is not open. */
  void discard(Tier tier) throws IOException {
    StoreDirectory.deleteTree(place().resolve(tier.name()));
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
      found = tier.opener().open(home.path().resolve(tier.name()), home.access(), settings);
      open.put(tier, found);
    }
    return found;
  }

  synchronized StoreDirectory home() throws IOException {
    StoreDirectory home = directory == null ? StoreDirectory.scratch() : directory;
    directory = home;
    return home;
  }
}
