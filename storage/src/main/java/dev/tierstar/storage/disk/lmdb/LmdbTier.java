package dev.tierstar.storage.disk.lmdb;

import dev.tierstar.machine.AddressSpace;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskTier;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.CopyFlags;
import org.lmdbjava.Dbi;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.GetOp;
import org.lmdbjava.LmdbException;
import org.lmdbjava.Txn;

/** Blocks in an LMDB environment, one entry each, read straight from the map. */
final class LmdbTier implements DiskTier {
  /** The map starts this much larger than the file, and doubles when it fills, if it can. */
  private static final long HEADROOM = 1 << 20;

  private static final int MAX_READERS = 1024;

  private final Path file;
  private final Env<DirectBuffer> env;
  private final Dbi<DirectBuffer> table;

  /** Transactions share this lock; resizing the map needs there to be none. */
  private final ReadWriteLock mapLock = new ReentrantReadWriteLock();

  private final ThreadLocal<UnsafeBuffer> keys =
      ThreadLocal.withInitial(
          () -> new UnsafeBuffer(ByteBuffer.allocateDirect(BlockFormat.key(0, 0).length)));

  /** A reader's one transaction, which keeps its checkpoint whole while a search moves on. */
  private final @Nullable Txn<DirectBuffer> snapshot;

  private long mapSize;

  /**
   * A process's first read locks the byte of the lock file that its id numbers. Another container
   * can have a process with the same id.
   */
  static final class ProcessIdTaken extends IOException {
    private static final long serialVersionUID = 1;

    ProcessIdTaken(LmdbException cause) {
      super("a process with this one's id is reading the store from another container", cause);
    }
  }

  LmdbTier(Path directory, Access access) throws IOException {
    boolean reading = access == Access.READ;
    this.file = directory.resolve(LmdbFile.NAME);
    this.mapSize = mapSizeFor(file);
    requireAddressSpace(mapSize);
    // NOMETASYNC still flushes data before the page that points to it, so a crash undoes whole
    // transactions. With NOSYNC it could leave a broken tree, which only scratch can afford.
    EnvFlags mode =
        switch (access) {
          case READ -> EnvFlags.MDB_RDONLY_ENV;
          case DURABLE -> EnvFlags.MDB_NOMETASYNC;
          case SCRATCH -> EnvFlags.MDB_NOSYNC;
        };
    try {
      env =
          Env.create(DirectBufferProxy.PROXY_DB)
              .setMapSize(mapSize)
              .setMaxReaders(MAX_READERS)
              .open(directory.toFile(), mode, EnvFlags.MDB_NOTLS);
    } catch (LmdbException e) {
      throw failure(e);
    }
    try {
      table = despiteGrowth(() -> env.openDbi((byte[]) null));
      Txn<DirectBuffer> first = despiteGrowth(env::txnRead);
      snapshot = reading ? first : null;
      if (!reading) {
        first.close();
      }
    } catch (LmdbException e) {
      env.close();
      if (String.valueOf(e.getMessage()).matches(".*\\b(EAGAIN|EWOULDBLOCK)\\b.*")) {
        throw new ProcessIdTaken(e);
      }
      throw failure(e);
    }
  }

  @Override
  public void write(List<Entries> segments) throws IOException {
    transact(
        txn -> {
          for (Entries entries : segments) {
            for (int index = 0; index < entries.values().size(); index++) {
              byte[] value = entries.values().get(index);
              DirectBuffer room = table.reserve(txn, key(entries.segment(), index), value.length);
              new UnsafeBuffer(room).putBytes(0, value);
            }
          }
        });
  }

  @Override
  public byte @Nullable [] read(long segment, int index) throws IOException {
    mapLock.readLock().lock();
    try {
      if (snapshot != null) {
        synchronized (this) {
          return copy(table.get(snapshot, key(segment, index)));
        }
      }
      try (Txn<DirectBuffer> txn = env.txnRead()) {
        return copy(table.get(txn, key(segment, index)));
      }
    } catch (LmdbException e) {
      throw failure(e);
    } finally {
      mapLock.readLock().unlock();
    }
  }

  @Override
  public void remove(List<Span> spans) throws IOException {
    transact(
        txn -> {
          try (org.lmdbjava.Cursor<DirectBuffer> cursor = table.openCursor(txn)) {
            for (Span span : spans) {
              while (cursor.get(key(span.from(), 0), GetOp.MDB_SET_RANGE)
                  && cursor.key().getLong(0, ByteOrder.BIG_ENDIAN) < span.to()) {
                cursor.delete();
              }
            }
          }
        });
  }

  @Override
  public void sync() throws IOException {
    try {
      env.sync(true);
    } catch (LmdbException e) {
      throw failure(e);
    }
  }

  /** LMDB holds a transaction's pages in native memory, so each must be small. */
  @Override
  public long batchBytes() {
    return 2 << 20;
  }

  @Override
  public void close() {
    if (snapshot != null) {
      snapshot.close();
    }
    env.close();
  }

  /** Whether LMDB's own reader can be used, which maps the whole file and writes the lock file. */
  static boolean canRead(Path directory) throws IOException {
    return Files.isWritable(directory.resolve("lock.mdb"))
        && mapSizeFor(directory.resolve(LmdbFile.NAME)) < AddressSpace.free() / 2;
  }

  /** Writes a data file without free pages into an empty directory. */
  void copyTo(Path directory) throws IOException {
    try {
      env.copy(directory.toFile(), CopyFlags.MDB_CP_COMPACT);
    } catch (LmdbException e) {
      throw failure(e);
    }
  }

  private static long mapSizeFor(Path file) throws IOException {
    return ((Files.exists(file) ? Files.size(file) : 0) / HEADROOM + 2) * HEADROOM;
  }

  /** LMDB is left with no map at all if it fails to get a larger one, so this is asked first. */
  private static void requireAddressSpace(long bytes) {
    if (bytes > AddressSpace.free()) {
      throw StoreException.unavailable(
          "LMDB's file does not fit the address space that ulimit -v allows; raise that limit, or lower --memory");
    }
  }

  /** Begins a reader's transaction, though a search may outgrow the map at any moment before it. */
  private <T> T despiteGrowth(Supplier<T> transaction) throws IOException {
    while (true) {
      try {
        return transaction.get();
      } catch (Dbi.MapResizedException e) {
        mapSize = Math.max(mapSize + HEADROOM, mapSizeFor(file));
        env.setMapSize(mapSize);
      }
    }
  }

  private void transact(Consumer<Txn<DirectBuffer>> changes) throws IOException {
    try {
      // A reader that was killed would otherwise pin its pages for good.
      env.readerCheck();
      while (!tryTransact(changes)) {
        mapLock.writeLock().lock();
        try {
          long step =
              Math.max(HEADROOM, Math.min(mapSize, AddressSpace.free() / 4) / HEADROOM * HEADROOM);
          requireAddressSpace(step);
          mapSize += step;
          env.setMapSize(mapSize);
        } finally {
          mapLock.writeLock().unlock();
        }
      }
    } catch (LmdbException e) {
      throw failure(e);
    }
  }

  private boolean tryTransact(Consumer<Txn<DirectBuffer>> changes) {
    try (Txn<DirectBuffer> txn = env.txnWrite()) {
      changes.accept(txn);
      txn.commit();
      return true;
    } catch (Env.MapFullException e) {
      return false;
    }
  }

  private DirectBuffer key(long segment, int index) {
    UnsafeBuffer key = keys.get();
    key.putBytes(0, BlockFormat.key(segment, index));
    return key;
  }

  /** A value points into the map, and dies with its transaction. */
  private static byte @Nullable [] copy(@Nullable DirectBuffer value) {
    if (value == null) {
      return null;
    }
    byte[] bytes = new byte[value.capacity()];
    value.getBytes(0, bytes);
    return bytes;
  }

  /** LMDB reports a short write, which is what a full disk gives, as EIO. */
  private static IOException failure(LmdbException e) {
    String message = String.valueOf(e.getMessage());
    boolean full = message.contains("ENOSPC") || message.contains("EIO");
    return new IOException(
        full ? "the disk is full or failing (LMDB: " + message + ")" : "LMDB: " + message, e);
  }
}
