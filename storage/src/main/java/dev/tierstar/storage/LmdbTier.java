package dev.tierstar.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Dbi;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.GetOp;
import org.lmdbjava.LmdbException;
import org.lmdbjava.Txn;

/** Blocks in an LMDB environment, one entry each, read straight from the map. */
final class LmdbTier implements DiskTier {
  /** The map starts this much larger than the file, and doubles whenever it fills. */
  private static final long HEADROOM = 1 << 20;

  /** A reader cannot grow the map while a search does, so it maps generously. */
  private static final long READER_HEADROOM = 1L << 34;

  private static final int MAX_READERS = 1024;

  private final Env<DirectBuffer> env;
  private final Dbi<DirectBuffer> table;

  /** Transactions share this lock; resizing the map needs there to be none. */
  private final ReadWriteLock mapLock = new ReentrantReadWriteLock();

  private final ThreadLocal<UnsafeBuffer> keys =
      ThreadLocal.withInitial(
          () -> new UnsafeBuffer(ByteBuffer.allocateDirect(DiskTier.key(0, 0).length)));

  /** A reader's one transaction, which keeps its checkpoint whole while a search moves on. */
  private final @Nullable Txn<DirectBuffer> snapshot;

  private long mapSize;

  LmdbTier(Path directory, Access access) throws IOException {
    Path file = directory.resolve("data.mdb");
    boolean reading = access == Access.READ;
    mapSize =
        (Files.exists(file) ? Files.size(file) : 0) / HEADROOM * HEADROOM
            + (reading ? READER_HEADROOM : 2 * HEADROOM);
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
      table = env.openDbi((byte[]) null);
      snapshot = reading ? env.txnRead() : null;
    } catch (LmdbException e) {
      env.close();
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

  @Override
  public void close() {
    if (snapshot != null) {
      snapshot.close();
    }
    env.close();
  }

  private void transact(Consumer<Txn<DirectBuffer>> changes) throws IOException {
    try {
      // A reader that was killed would otherwise pin its pages for good.
      env.readerCheck();
      while (!tryTransact(changes)) {
        mapLock.writeLock().lock();
        try {
          mapSize *= 2;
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
    key.putBytes(0, DiskTier.key(segment, index));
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
