package dev.tierstar.storage.disk;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.ColdFolder;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The disk tiers of one directory, each opened, and its library loaded, when first asked for. */
final class OpenTiers implements AutoCloseable {
  private final DiskSettings settings;
  private final Map<Tier, DiskTier> open = new ConcurrentHashMap<>();
  private volatile @Nullable StoreDirectory directory;

  /**
   * The folder of all tiers but the first, if that is not the directory; and its lock, if scratch.
   */
  private volatile @Nullable Path cold;

  private @Nullable StoreDirectory coldScratch;

  /** With no directory, a scratch one is made when it is needed. */
  OpenTiers(@Nullable StoreDirectory directory, DiskSettings settings) {
    this.directory = directory;
    this.settings = settings;
    if (directory == null && settings.coldDir() != null) {
      ColdFolder.prepare(settings.coldDir());
    }
  }

  /** Finds or makes a kept store's folder on another disk; {@code needed} if segments are in it. */
  void findColdFolder(boolean needed) throws IOException {
    cold = ColdFolder.of(requireNonNull(directory), settings.coldDir(), needed).orElse(null);
  }

  Optional<Path> coldFolder() {
    return Optional.ofNullable(cold);
  }

  DiskTier get(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    return found != null ? found : openOnce(tier);
  }

  /** Whether a tier has ever been opened in this directory. */
  boolean exists(Tier tier) {
    return directory != null && Files.isDirectory(place(tier).resolve(tier.name()));
  }

  /** Deletes a tier that is not open. */
  void discard(Tier tier) throws IOException {
    StoreDirectory.deleteTree(place(tier).resolve(tier.name()));
  }

  /** Returns the directory, for messages. */
  Path place() {
    return directory == null ? Path.of("the scratch folder") : directory.path();
  }

  /** Returns the directory that holds a tier's folder. */
  Path place(Tier tier) {
    Path elsewhere = cold;
    return elsewhere != null && isCold(tier) ? elsewhere : place();
  }

  @Override
  public synchronized void close() {
    try {
      for (DiskTier tier : open.values()) {
        tier.close();
      }
    } catch (IOException e) {
      throw StoreException.io(place(), e);
    } finally {
      open.clear();
      Stream.of(coldScratch, directory).filter(Objects::nonNull).forEach(StoreDirectory::close);
    }
  }

  private synchronized DiskTier openOnce(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    if (found == null) {
      StoreDirectory home = home();
      if (cold == null
          && isCold(tier)
          && home.access() == Access.SCRATCH
          && settings.coldDir() != null) {
        coldScratch = StoreDirectory.scratchIn(settings.coldDir());
        cold = coldScratch.path();
      }
      found = tier.opener().open(place(tier).resolve(tier.name()), home.access(), settings);
      open.put(tier, found);
    }
    return found;
  }

  private boolean isCold(Tier tier) {
    return !tier.equals(settings.known().get(0));
  }

  synchronized StoreDirectory home() throws IOException {
    StoreDirectory home = directory == null ? StoreDirectory.scratch() : directory;
    directory = home;
    return home;
  }
}
