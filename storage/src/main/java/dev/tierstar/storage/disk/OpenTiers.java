package dev.tierstar.storage.disk;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.ColdFolders;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The disk tiers of one directory, each opened, and its library loaded, when first asked for. */
final class OpenTiers implements AutoCloseable {
  private final DiskSettings settings;
  private final Map<Tier, DiskTier> open = new ConcurrentHashMap<>();
  private volatile @Nullable StoreDirectory directory;

  /** The folders of all tiers but the first, unless that is the directory. */
  private volatile List<Path> cold = List.of();

  /** Their locks, if they are scratch. */
  private final List<StoreDirectory> coldScratch = new ArrayList<>();

  /** With no directory, a scratch one is made when it is needed. */
  OpenTiers(@Nullable StoreDirectory directory, DiskSettings settings) {
    this.directory = directory;
    this.settings = settings;
    if (directory == null) {
      settings.coldDirs().forEach(ColdFolders::prepare);
    }
  }

  /**
   * Finds or makes a kept store's folders on other disks; {@code needed} if segments are in them.
   */
  void findColdFolders(boolean needed) throws IOException {
    cold = ColdFolders.of(requireNonNull(directory), settings.coldDirs(), needed);
  }

  List<Path> coldFolders() {
    return cold;
  }

  DiskTier get(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    return found != null ? found : openOnce(tier);
  }

  /** Whether a tier has ever been opened in this directory. */
  boolean exists(Tier tier) {
    return directory != null
        && places(tier).stream().allMatch(place -> Files.isDirectory(place.resolve(tier.name())));
  }

  /** Deletes a tier that is not open. */
  void discard(Tier tier) throws IOException {
    for (Path place : places(tier)) {
      StoreDirectory.deleteTree(place.resolve(tier.name()));
    }
  }

  /** Returns the directory, for messages. */
  Path place() {
    return directory == null ? Path.of("the scratch folder") : directory.path();
  }

  /**
   * Returns the directory that holds a tier's folder. One that is spread names its own in a
   * failure.
   */
  Path place(Tier tier) {
    return places(tier).get(0);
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
      Stream.concat(coldScratch.stream(), Stream.ofNullable(directory))
          .forEach(StoreDirectory::close);
    }
  }

  private synchronized DiskTier openOnce(Tier tier) throws IOException {
    DiskTier found = open.get(tier);
    if (found == null) {
      StoreDirectory home = home();
      if (cold.isEmpty() && isCold(tier) && home.access() == Access.SCRATCH) {
        for (Path named : settings.coldDirs()) {
          coldScratch.add(StoreDirectory.scratchIn(named));
        }
        cold = coldScratch.stream().map(StoreDirectory::path).toList();
      }
      found =
          places(tier).size() > 1
              ? StripedTier.open(tier, places(tier), home.access(), settings)
              : tier.opener().open(place(tier).resolve(tier.name()), home.access(), settings);
      open.put(tier, found);
    }
    return found;
  }

  private List<Path> places(Tier tier) {
    return cold.isEmpty() || !isCold(tier) ? List.of(place()) : cold;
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
