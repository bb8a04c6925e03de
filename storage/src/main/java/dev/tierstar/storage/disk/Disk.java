package dev.tierstar.storage.disk;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The segments on disk: which tier each goes to, and when a spent one may be deleted.
 *
 * <p>A commit syncs all that its manifest names first, and nothing that it names is deleted before
 * the next commit. Reads may come from any thread; other calls from one at a time.
 */
public final class Disk implements AutoCloseable {
  /** Some blocks of one region, to become one segment. */
  public record Batch(Region region, List<Block> blocks) {
    public long bytes() {
      return blocks.stream().mapToLong(block -> block.bytes).sum();
    }
  }

  /** A demotion holds this much in the heap, and then writes it. */
  private static final long DEMOTION_BYTES = 8 << 20;

  private final OpenTiers tiers;
  private final DiskSettings settings;
  private final Tier manifestTier;
  private final Map<Tier, TierAccount> accounts = new LinkedHashMap<>();
  private long nextSegment = Manifest.EMPTY.nextSegment();
  private volatile long peakBytes;
  private final LongAdder demotedBytes = new LongAdder();
  private final BusyTime busy = new BusyTime();

  /** With no directory, a scratch one is made when it is needed. */
  public Disk(@Nullable StoreDirectory directory, DiskSettings settings) {
    this.tiers = new OpenTiers(directory, settings);
    this.settings = settings;
    this.manifestTier = settings.known().get(0);
    settings.known().forEach(tier -> accounts.put(tier, new TierAccount(tier, tiers)));
  }

  /** Reads the last checkpoint; a writer also removes whatever that does not name. */
  public Manifest recover(Access access) {
    try {
      Manifest manifest = tiers.exists(manifestTier) ? readManifest() : Manifest.EMPTY;
      nextSegment = manifest.nextSegment();
      manifest.segments().values().forEach(list -> list.forEach(s -> account(s.tier).enter(s)));
      tiers.findColdFolders(
          accounts.values().stream().skip(1).anyMatch(account -> !account.isEmpty()));
      for (TierAccount account : accounts.values()) {
        recover(account, access);
      }

      return manifest;
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  /** Writes each batch as a segment, and returns the segments in the same order. */
  public List<Segment> write(List<Batch> batches) {
    busy.enter();
    try {
      deleteSpent();
      List<Segment> segments = new ArrayList<>();
      Region.Kind list = null;
      for (Batch batch : batches) {
        // Lists die at different times, and a tier may free only whole writes: keep them apart.
        if (batch.region.kind() != list) {
          flush();
        }
        list = batch.region.kind();
        Segment segment = queue(batch.blocks, place(batch));
        locate(batch.blocks, index -> read(segment, index));
        segments.add(segment);
      }
      flush();
      peakBytes = Math.max(peakBytes, traffic().stream().mapToLong(TierTraffic::bytes).sum());
      return segments;
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    } finally {
      busy.leave();
    }
  }

  /** Returns the bytes of the segments in the warmest tier that are not spent. */
  public long warmBytes() {
    return settings.enabled().isEmpty() ? 0 : account(settings.enabled().get(0)).liveBytes();
  }

  /** Returns how full the warmest tier may be and take a list; 0 if there is no colder one. */
  public long warmRoom(Region.Kind list) {
    try {
      return settings.enabled().size() < 2
          ? 0
          : account(settings.enabled().get(0)).room(list, settings);
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  public boolean isWarm(Segment segment) {
    return segment.tier.equals(settings.enabled().get(0));
  }

  /**
   * Copies segments of the warmest tier to the next, retires them, and returns the copies. Blocks
   * that were located in the old ones can still be read.
   */
  public List<Segment> demote(List<Segment> warm) {
    TierAccount colder = account(settings.enabled().get(1));
    List<Segment> copies = new ArrayList<>();
    long waiting = 0;
    for (Segment segment : warm) {
      // A copy is sealed anew in place, and a tier may hand out an array that it still holds.
      List<Block> blocks = segment.parseDirectory(read(segment, 0));
      locate(blocks, index -> read(segment, index).clone());
      copies.add(queue(blocks, colder));
      waiting += segment.bytes;
      if (waiting >= DEMOTION_BYTES || copies.size() == warm.size()) {
        busy.enter();
        try {
          colder.flush();
        } finally {
          busy.leave();
        }
        demotedBytes.add(waiting);
        waiting = 0;
      }
    }
    for (int i = 0; i < warm.size(); i++) {
      warm.get(i).movedTo = copies.get(i);
      retire(warm.get(i));
    }
    return copies;
  }

  /** Returns the blocks of an evicted segment, each of which reads its data when asked. */
  public List<Block> blocksOf(Segment segment) {
    List<Block> blocks = segment.parseDirectory(read(segment, 0));
    locate(blocks, index -> read(segment, index));
    return blocks;
  }

  /** Returns an entry of a segment, after checking it. */
  byte[] read(Segment segment, int index) {
    byte[] entry;
    busy.enter();
    try {
      entry = tiers.get(segment.tier).read(segment.id, index);
    } catch (IOException e) {
      throw StoreException.io(tiers.place(segment.tier), e);
    } catch (StoreException e) {
      throw e.within(segment.describe(index));
    } finally {
      busy.leave();
    }
    // Asked after the read, since a segment is deleted only once it has been copied.
    Segment copy = segment.movedTo;
    if (entry == null && copy != null) {
      return read(copy, index);
    }
    if (entry == null || !BlockFormat.isIntact(entry, segment.id, index)) {
      throw StoreException.damaged(
          segment.describe(index) + (entry == null ? " is missing" : " fails its checksum"));
    }
    account(segment.tier).read.add(entry.length);
    return entry;
  }

  /** Marks a segment as spent. Its space is freed by a later write or commit. */
  public void retire(Segment segment) {
    account(segment.tier).retire(segment);
  }

  /** Makes these segments and this metadata the checkpoint, in one write. */
  public void commit(Map<Region, List<Segment>> segments, String metadata) {
    try {
      accounts.values().forEach(TierAccount::sync);
      publish(new Manifest(nextSegment, segments, metadata));
      segments.values().forEach(list -> list.forEach(segment -> segment.committed = true));
      accounts.values().forEach(TierAccount::committed);
      deleteSpent();
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  /** Replaces the last checkpoint's metadata, in one write. There must be a checkpoint. */
  public void amend(String metadata) {
    try {
      publish(new Manifest(nextSegment, readManifest().segments(), metadata));
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  public List<TierTraffic> traffic() {
    return accounts.values().stream().map(TierAccount::traffic).toList();
  }

  public long peakBytes() {
    return peakBytes;
  }

  /** Returns the time in which some thread was writing segments or reading them. */
  public Duration busyTime() {
    return busy.total();
  }

  public long demotedBytes() {
    return demotedBytes.sum();
  }

  /** Returns the folders of the colder tiers, unless those are in the store's own. */
  public List<Path> coldFolders() {
    return tiers.coldFolders();
  }

  @Override
  public void close() {
    tiers.close();
  }

  /** A reader opens its tiers now, before a running search can delete what the manifest names. */
  private void recover(TierAccount account, Access access) throws IOException {
    boolean exists = tiers.exists(account.tier);
    if (!exists && !account.isEmpty()) {
      throw StoreException.damaged("the " + account.tier + " folder is missing");
    }
    boolean needed = exists && (!account.isEmpty() || account.tier.equals(manifestTier));
    if (access != Access.READ && needed) {
      account.removeOrphans();
    } else if (access != Access.READ) {
      tiers.discard(account.tier);
    } else if (needed) {
      tiers.get(account.tier);
    }
  }

  private Manifest readManifest() throws IOException {
    byte[] encoded = tiers.get(manifestTier).read(Manifest.SEGMENT, 0);
    return Manifest.decode(encoded == null ? new byte[0] : encoded, settings.known());
  }

  private void publish(Manifest manifest) throws IOException {
    tiers.home().upgrade();
    tiers.get(manifestTier).write(List.of(manifest.entries()));
    tiers.get(manifestTier).sync();
  }

  /** A segment goes to the first tier that has room for it, or else to the last. */
  private TierAccount place(Batch batch) throws IOException {
    List<Tier> enabled = settings.enabled();
    for (Tier tier : enabled.subList(0, enabled.size() - 1)) {
      if (account(tier).hasRoom(batch.region.kind(), batch.bytes(), settings)) {
        return account(tier);
      }
    }
    return account(enabled.get(enabled.size() - 1));
  }

  private Segment queue(List<Block> blocks, TierAccount account) {
    Segment segment = new Segment(nextSegment++, account.tier, blocks);
    account.enter(segment);
    account.queue(segment);
    return segment;
  }

  private static void locate(List<Block> blocks, IntFunction<byte[]> entries) {
    for (int i = 0; i < blocks.size(); i++) {
      int index = i + 1;
      blocks.get(i).storedAt(() -> entries.apply(index));
    }
  }

  private void flush() {
    accounts.values().forEach(TierAccount::flush);
  }

  private void deleteSpent() {
    accounts.values().forEach(TierAccount::deleteSpent);
  }

  private TierAccount account(Tier tier) {
    return requireNonNull(accounts.get(tier));
  }
}
