package dev.tierstar.storage.disk.rocksdb;

import static java.util.Objects.requireNonNull;

import dev.tierstar.machine.OpenFiles;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.NativeLibraries;
import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.DiskTier;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionType;
import org.rocksdb.EnvOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;
import org.rocksdb.Status;

/**
 * Blocks in RocksDB, written as whole sorted files and ingested.
 *
 * <p>Segment ids only rise, so no two files overlap: each goes straight to the bottom level, is
 * never compacted, and is deleted whole once its segments are spent. With no memtable and no block
 * cache in use, RocksDB's memory stays at a few megabytes.
 */
public final class RocksTier implements DiskTier {
  private static final int OPEN_FILES = 48;

  /** Each open file keeps its index in memory. */
  private static final int MOST_PINNED = 512;

  private final Path directory;
  private final Options options;
  private final RocksDB db;

  /**
   * RocksDB moves a file by a hard link, and gives up where the answer is EPERM, as on exFAT. It
   * then has to copy.
   */
  private final boolean links;

  /** A reader is a secondary instance, the one kind that may run beside a writer. It logs here. */
  private final @Nullable StoreDirectory secondary;

  private volatile boolean overtaken;

  private RocksTier(Path directory, Access access, DiskSettings settings) throws IOException {
    // All folders of a store together keep to half of the process's limit.
    int mostOpen =
        Math.min(MOST_PINNED, OpenFiles.limit() / 2) / Math.max(1, settings.coldDirs().size());
    this.directory = directory;
    this.links = access != Access.READ && hasHardLinks(directory);
    this.options =
        new Options()
            .setCreateIfMissing(true)
            .setDisableAutoCompactions(true)
            .setCompressionType(codec(settings.compression()))
            .setTableFormatConfig(new BlockBasedTableConfig().setNoBlockCache(true))
            .setMaxOpenFiles(
                access == Access.READ && canPin(directory, mostOpen)
                    ? -1
                    : Math.min(OPEN_FILES, mostOpen))
            // In the usual 64 shards each would hold one file, and files would evict each other.
            .setTableCacheNumshardbits(0)
            // A run's blocks are read in the order of its file, so the system should read ahead.
            .setAdviseRandomOnOpen(false)
            .setAllowFAllocate(false)
            .setStatsDumpPeriodSec(0)
            .setInfoLogLevel(InfoLogLevel.HEADER_LEVEL)
            .setKeepLogFileNum(1);
    this.secondary =
        access == Access.READ ? StoreDirectory.scratchIn(Scratch.usual().local(true)) : null;
    try {
      String path = directory.toString();
      this.db =
          secondary == null
              ? RocksDB.open(options, path)
              : RocksDB.openAsSecondary(options, path, secondary.path().toString());
    } catch (RocksDBException e) {
      closeAllButTheDatabase();
      throw failure(e);
    }
  }

  public static DiskTier open(Path folder, Access access, DiskSettings settings)
      throws IOException {
    if (access != Access.READ && !Files.isDirectory(folder)) {
      Files.createDirectory(folder);
      StoreDirectory.sync(requireNonNull(folder.getParent()));
    } else if (Files.notExists(folder.resolve("CURRENT"))) {
      throw StoreException.damaged("rocksdb/CURRENT is missing");
    }
    NativeLibraries.load(
        "rocksdb",
        place -> {
          NativeLibraryLoader.getInstance().loadLibrary(place.toString());
          RocksDB.loadLibrary();
        });
    return new RocksTier(folder, access, settings);
  }

  @Override
  public void write(List<Entries> segments) throws IOException {
    Path file = directory.resolve("incoming");
    // A crash can leave this name linked to a live file, which writing through it would destroy.
    Files.deleteIfExists(file);
    try (EnvOptions env = new EnvOptions();
        SstFileWriter writer = new SstFileWriter(env, options);
        IngestExternalFileOptions ingestion = new IngestExternalFileOptions()) {
      writer.open(file.toString());
      for (Entries entries : segments) {
        for (int index = 0; index < entries.values().size(); index++) {
          writer.put(BlockFormat.key(entries.segment(), index), entries.values().get(index));
        }
      }
      writer.finish();
      db.ingestExternalFile(List.of(file.toString()), ingestion.setMoveFiles(links));
      Files.deleteIfExists(file);
    } catch (RocksDBException e) {
      Files.deleteIfExists(file);
      throw failure(e);
    }
  }

  @Override
  public byte @Nullable [] read(long segment, int index) throws IOException {
    byte[] key = BlockFormat.key(segment, index);
    try {
      byte[] value = db.get(key);
      if (value == null && overtaken) {
        throw StoreException.overtaken();
      }
      return value;
    } catch (RocksDBException e) {
      if (secondary != null && wasSpent(key)) {
        overtaken = true;
        throw StoreException.overtaken();
      }
      throw failure(e);
    }
  }

  @Override
  public void remove(List<Span> spans) throws IOException {
    List<byte[]> bounds = new ArrayList<>();
    for (Span span : spans) {
      bounds.add(BlockFormat.key(span.from(), 0));
      bounds.add(BlockFormat.key(span.to(), 0));
    }
    try {
      db.deleteFilesInRanges(db.getDefaultColumnFamily(), bounds, false);
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  /** Ingestion has already synced the file, its directory and RocksDB's own manifest. */
  @Override
  public void sync() {}

  @Override
  public void close() {
    db.close();
    closeAllButTheDatabase();
  }

  /**
   * A reader opens every file at once if it can, so that a running search can delete none under it.
   */
  private static boolean canPin(Path directory, int mostOpen) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.count() <= mostOpen;
    }
  }

  /**
   * Whether the search has deleted an entry since this reader began. A file that is lost in any
   * other way stays in the writer's list.
   */
  private boolean wasSpent(byte[] key) {
    try {
      db.tryCatchUpWithPrimary();
      return db.get(key) == null;
    } catch (RocksDBException stillFailing) {
      return false;
    }
  }

  private static boolean hasHardLinks(Path directory) throws IOException {
    Path file = directory.resolve("trial");
    Path link = directory.resolve("trial-link");
    Files.deleteIfExists(link);
    Files.write(file, new byte[0]);
    try {
      Files.delete(Files.createLink(link, file));
      return true;
    } catch (FileSystemException | UnsupportedOperationException refused) {
      return false;
    } finally {
      Files.delete(file);
    }
  }

  private void closeAllButTheDatabase() {
    try (secondary) {
      options.close();
    }
  }

  private static CompressionType codec(DiskSettings.Compression compression) {
    return switch (compression) {
      case NONE -> CompressionType.NO_COMPRESSION;
      case LZ4 -> CompressionType.LZ4_COMPRESSION;
      case ZSTD -> CompressionType.ZSTD_COMPRESSION;
    };
  }

  /** Returns the exception for a failing disk, and throws the one for damaged data. */
  private static IOException failure(RocksDBException e) {
    String message = String.valueOf(e.getMessage()).strip().replace('\n', ' ');
    boolean failing = e.getStatus() == null || e.getStatus().getCode() == Status.Code.IOError;
    if (!failing || message.contains("No such file")) {
      throw StoreException.damaged("rocksdb: " + message);
    }
    return new IOException("RocksDB: " + message, e);
  }
}
