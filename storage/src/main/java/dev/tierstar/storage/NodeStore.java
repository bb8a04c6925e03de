package dev.tierstar.storage;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.BlockBuilder;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.Disk;
import dev.tierstar.storage.disk.Manifest;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.disk.SegmentCheck;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.memory.ReadAhead;
import dev.tierstar.storage.memory.RegionIndex;
import dev.tierstar.storage.memory.ShadowStore;
import dev.tierstar.storage.memory.Spiller;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Every list of a search, and the {@link Tables} of its bound, as regions that move between RAM and
 * disk.
 *
 * <p>A region is a bag of sorted runs: {@link Appender#add} puts one in, and a {@link View} merges
 * them. The caller says how soon it needs each region, and the store alone decides where they live.
 * Until it must spill or checkpoint, it loads no library and touches no disk.
 *
 * <p>All methods are thread safe. After a {@link StoreException} only {@link #close} may be used;
 * the last checkpoint still stands.
 */
public final class NodeStore implements AutoCloseable {
  private final StoreSettings settings;
  private final Disk disk;
  private final RegionIndex regionIndex;
  private final Spiller spiller;
  private final ReadAhead readAhead;
  private final Tables tables;
  private final String metadata;
  private volatile @Nullable Meter meter;

  private NodeStore(@Nullable StoreDirectory directory, StoreSettings settings, long ramBytes) {
    this.settings = settings;
    this.disk = new Disk(directory, settings.disk());
    try {
      Manifest manifest =
          directory == null || directory.access() == Access.SCRATCH
              ? Manifest.EMPTY
              : disk.recover(directory.access());
      this.regionIndex = new RegionIndex(manifest.segments());
      this.metadata = manifest.metadata();
    } catch (StoreException e) {
      disk.close();
      throw e;
    }
    this.spiller = new Spiller(regionIndex, disk, settings.hasDisk(), settings.spillAt(), ramBytes);
    this.readAhead = new ReadAhead(regionIndex, spiller, disk);
    this.tables = new Tables(this, regionIndex, spiller, readAhead);
  }

  /** Returns a store that spills to scratch files, which closing it deletes. */
  public static NodeStore scratch(StoreSettings settings, long ramBytes) {
    return new NodeStore(null, settings, ramBytes);
  }

  /** The same, with its scratch files in a given folder, or for null in the usual one. */
  public static NodeStore scratchIn(@Nullable Path parent, StoreSettings settings, long ramBytes) {
    try {
      return new NodeStore(
          parent == null ? null : StoreDirectory.scratchIn(parent), settings, ramBytes);
    } catch (IOException e) {
      throw StoreException.io(requireNonNull(parent), e);
    }
  }

  /** Opens a directory at its last checkpoint, if it has one. Closing the store closes it too. */
  public static NodeStore open(StoreDirectory directory, StoreSettings settings, long ramBytes) {
    return new NodeStore(directory, settings, ramBytes);
  }

  /** Leaves a store that holds nothing yet to a meter. */
  public void measureWith(Meter own) {
    own.attach(spiller, this::traffic);
    meter = own;
    limitRam(spiller.limit());
  }

  /** Returns a way in for one thread. */
  public Appender appender() {
    return new Appender(this, settings.blockBytes());
  }

  /** Returns the bound's tables. */
  public Tables tables() {
    return tables;
  }

  /** Returns all that a region holds now. */
  public View view(Region region) {
    return view(List.of(region), Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** Returns a view of regions of one layout that is complete over a range of first key words. */
  public View view(List<Region> regions, long from, long through) {
    return new View(blocks(regions, from, through));
  }

  /**
   * Merges a region's runs, in as many passes as it takes, until a cursor holds no more than {@code
   * cursorBytes} of blocks at once. Nothing else may use the region meanwhile.
   *
   * @param poll called often; if it throws, the region is left as it was after the last whole pass
   */
  public View merged(Region region, long cursorBytes, Runnable poll) {
    int fanIn = (int) Math.max(2, Math.min(1 << 16, cursorBytes / settings.blockBytes()));
    while (true) {
      View view = view(region);
      List<List<Block>> runs = view.blockCount() <= fanIn ? List.of() : view.runs();
      if (runs.size() <= fanIn) {
        return view;
      }
      Region draft = region.draft();
      try {
        for (int first = 0; first < runs.size(); first += fanIn) {
          List<Block> group = new ArrayList<>();
          runs.subList(first, Math.min(runs.size(), first + fanIn)).forEach(group::addAll);
          copy(group, draft, poll);
        }
        drop(region);
        move(draft, region);
      } finally {
        drop(draft);
      }
    }
  }

  /** Forgets a region's records. */
  public void drop(Region region) {
    tell(shadow -> shadow.drop(region));
    spiller.exclusively(() -> regionIndex.remove(region).forEach(disk::retire));
  }

  /** Adds one region's records to another's, without copying them, and leaves it empty. */
  public void move(Region source, Region target) {
    tell(shadow -> shadow.move(source, target));
    spiller.exclusively(() -> regionIndex.move(source, target));
  }

  /**
   * Returns the number of records in all regions, with any duplicates that have yet to fall out.
   */
  public long records() {
    return regionIndex.records();
  }

  /** Forgets all records. The tables stay. */
  public void clear() {
    regions().forEach(this::drop);
  }

  /** Returns the regions that hold records. */
  public List<Region> regions() {
    return regionIndex.regions(false);
  }

  /** Says when each region is next needed; those with the highest numbers leave RAM first. */
  public void schedule(ToLongFunction<Region> nextUse) {
    spiller.schedule(nextUse);
  }

  /** Starts to bring regions back from disk, if there is room, while the caller works on others. */
  public void readAhead(List<Region> regions) {
    readAhead.request(regions);
  }

  /** Sets the RAM that the store may take, and spills at once if it has too much. */
  public void limitRam(long bytes) {
    Meter own = meter;
    tell(shadow -> shadow.limit(bytes));
    spiller.limit(own == null ? bytes : own.allowed(bytes));
  }

  /** Returns an empty table whose memory counts against this store's RAM. */
  public NodeTable table(Layout layout, NodeTable.KeyMasks masks) {
    return new NodeTable(layout, masks, spiller);
  }

  /**
   * Makes the present records, and some metadata, what the store holds when it is next opened. No
   * other thread may change the store meanwhile.
   */
  public void checkpoint(String newNote) {
    checkpoint(() -> newNote);
  }

  /** The same for metadata that is made once the records are written, and so can count them. */
  public void checkpoint(Supplier<String> newNote) {
    spiller.exclusively(
        () -> {
          spiller.writeAll();
          disk.commit(regionIndex.segments(), newNote.get());
        });
  }

  /** Gives the last checkpoint other metadata, and leaves its records as they were then. */
  public void amend(String newNote) {
    spiller.exclusively(() -> disk.amend(newNote));
  }

  /** Returns the metadata of the checkpoint that the store was opened at, if there was one. */
  public Optional<String> recoveredMetadata() {
    return metadata.isEmpty() ? Optional.empty() : Optional.of(metadata);
  }

  /** Returns how much of each region is in each tier. */
  public List<Usage> usage() {
    return regionIndex.usage();
  }

  /** Returns the folders on other disks that hold the colder tiers. */
  public List<Path> coldFolders() {
    return disk.coldFolders();
  }

  public Traffic traffic() {
    return new Traffic(
        regionIndex.ramBytes(),
        regionIndex.peakRamBytes(),
        disk.traffic(),
        disk.peakBytes(),
        regionIndex.recordsAdded(),
        regionIndex.bytesAdded(),
        readAhead.loadedBytes(),
        disk.demotedBytes(),
        disk.busyTime());
  }

  /** Reads every block on disk, and returns a line on each one that is not what it should be. */
  public List<String> verify() {
    List<String> faults = new ArrayList<>();
    regionIndex
        .segments()
        .forEach(
            (region, list) ->
                list.forEach(segment -> SegmentCheck.run(region, segment, disk, faults)));
    return faults;
  }

  @Override
  public void close() {
    tables.close();
    readAhead.close();
    disk.close();
  }

  void add(Region region, List<Block> blocks) {
    regionIndex.add(region, blocks);
    spiller.relieve();
    Meter own = meter;
    if (own != null) {
      own.added(region, blocks);
    }
  }

  List<Block> blocks(List<Region> regions, long from, long through) {
    List<Block> blocks = new ArrayList<>();
    for (Region region : regions) {
      int first = blocks.size();
      for (Segment segment : regionIndex.collect(region, from, through, blocks)) {
        for (Block block : disk.blocksOf(segment)) {
          if (block.overlaps(from, through)) {
            blocks.add(block);
          }
        }
      }
      tell(shadow -> shadow.use(region, Meter.bytesOf(blocks.subList(first, blocks.size()))));
    }
    return blocks;
  }

  private void tell(Consumer<ShadowStore> event) {
    Meter own = meter;
    if (own != null) {
      own.tell(event);
    }
  }

  private void copy(List<Block> blocks, Region target, Runnable poll) {
    BlockBuilder builder = new BlockBuilder(settings.blockBytes());
    builder.start(blocks.get(0).layout);
    for (Cursor cursor = new View(blocks).cursor(); cursor.next(); ) {
      builder.add(cursor.record(), 0);
      if (builder.hasFullBlocks()) {
        poll.run();
        add(target, builder.take());
      }
    }
    add(target, builder.finish());
  }
}
