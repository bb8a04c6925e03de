package dev.tierstar.storage.disk;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One tier in several folders, each on a disk of its own. A segment's id decides its folder, and
 * the folders are written side by side.
 */
final class StripedTier implements DiskTier {
  /** The golden ratio in 64 bits, whose multiples spread any regular series of ids evenly. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private interface Operation {
    void on(DiskTier stripe) throws IOException;
  }

  private final List<Path> places;
  private final List<DiskTier> stripes = new ArrayList<>();

  private StripedTier(List<Path> places) {
    this.places = places;
  }

  /** Opens a tier in each of some directories. A failure of it names the directory at fault. */
  static DiskTier open(Tier tier, List<Path> places, Access access, DiskSettings settings) {
    StripedTier striped = new StripedTier(places);
    // A store remembers folders that the settings need not name, and the stripes share one process.
    DiskSettings spread =
        new DiskSettings(
            settings.known(),
            settings.enabled(),
            settings.lmdbLimit(),
            settings.compression(),
            places);
    try {
      for (Path place : places) {
        striped.stripes.add(openIn(place, tier, access, spread));
      }
      return striped;
    } catch (StoreException e) {
      striped.close();
      throw e;
    }
  }

  @Override
  public void write(List<Entries> segments) {
    List<CompletableFuture<Void>> writes = new ArrayList<>();
    segments.stream()
        .collect(Collectors.groupingBy(entries -> stripeOf(entries.segment())))
        .forEach(
            (number, own) ->
                writes.add(
                    CompletableFuture.runAsync(
                        () -> use(number, stripe -> stripe.write(own)),
                        task -> new Thread(task, "tierstar-cold-" + number).start())));
    try {
      CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public byte @Nullable [] read(long segment, int index) {
    try {
      return stripes.get(stripeOf(segment)).read(segment, index);
    } catch (IOException e) {
      throw StoreException.io(places.get(stripeOf(segment)), e);
    }
  }

  @Override
  public void remove(List<Span> spans) {
    useEach(stripe -> stripe.remove(spans));
  }

  @Override
  public void sync() {
    useEach(DiskTier::sync);
  }

  @Override
  public long batchBytes() {
    return stripes.get(0).batchBytes();
  }

  @Override
  public void close() {
    useEach(DiskTier::close);
  }

  /** This is part of the store format. */
  private int stripeOf(long segment) {
    return (int) ((((segment * GOLDEN) >>> 32) * places.size()) >>> 32);
  }

  private void useEach(Operation operation) {
    IntStream.range(0, stripes.size()).forEach(number -> use(number, operation));
  }

  private void use(int number, Operation operation) {
    try {
      operation.on(stripes.get(number));
    } catch (IOException e) {
      throw StoreException.io(places.get(number), e);
    }
  }

  private static DiskTier openIn(Path place, Tier tier, Access access, DiskSettings settings) {
    try {
      return tier.opener().open(place.resolve(tier.name()), access, settings);
    } catch (IOException e) {
      throw StoreException.io(place, e);
    }
  }
}
