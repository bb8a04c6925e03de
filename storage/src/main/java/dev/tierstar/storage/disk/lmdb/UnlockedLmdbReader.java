package dev.tierstar.storage.disk.lmdb;

import static dev.tierstar.storage.disk.lmdb.LmdbFile.BIG_DATA;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.DEPTH;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.HEADER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.KEY_SIZE;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.LOWER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.MAIN_TREE;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.NODE_FLAGS;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.NODE_HEADER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.ROOT;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.TRANSACTION;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.require;

import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskTier;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads an LMDB environment where LMDB's own reader cannot: without the right to write its lock
 * file, over a network, or with too little address space to map it.
 *
 * <p>A search that writes meanwhile does not know of this reader. LMDB never overwrites the pages
 * of its last two commits, so a lookup counts only if no more than one commit came during it.
 */
final class UnlockedLmdbReader implements DiskTier {
  private final LmdbFile file;
  private final long openedAt;

  UnlockedLmdbReader(Path folder) throws IOException {
    this.file = new LmdbFile(folder);
    this.openedAt = file.latestMeta().getLong(TRANSACTION);
  }

  @Override
  public byte @Nullable [] read(long segment, int index) throws IOException {
    while (true) {
      ByteBuffer meta = file.latestMeta();
      byte[] value;
      try {
        value = find(meta, BlockFormat.key(segment, index));
      } catch (StoreException | IndexOutOfBoundsException | IllegalArgumentException e) {
        if (stillStands(meta)) {
          throw e;
        }
        continue;
      }
      if (stillStands(meta)) {
        if (value == null && meta.getLong(TRANSACTION) != openedAt) {
          throw StoreException.overtaken();
        }
        return value;
      }
    }
  }

  @Override
  public void write(List<Entries> segments) throws IOException {
    throw readOnly();
  }

  @Override
  public void remove(List<Span> spans) throws IOException {
    throw readOnly();
  }

  @Override
  public void sync() throws IOException {
    throw readOnly();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean stillStands(ByteBuffer meta) throws IOException {
    return file.latestMeta().getLong(TRANSACTION) <= meta.getLong(TRANSACTION) + 1;
  }

  private byte @Nullable [] find(ByteBuffer meta, byte[] key) throws IOException {
    long number = meta.getLong(MAIN_TREE + ROOT);
    for (int height = meta.getShort(MAIN_TREE + DEPTH); height > 0; height--) {
      ByteBuffer page = file.page(number);
      int node = lastNodeUpTo(page, key);
      if (height == 1) {
        return compare(page, node, key) == 0 ? value(page, node, number) : null;
      }
      number =
          Integer.toUnsignedLong(page.getInt(node))
              | (long) page.getChar(node + NODE_FLAGS) << Integer.SIZE;
    }
    return null;
  }

  /** Returns the first node if no other is up to the key. In a branch that one has no key. */
  private static int lastNodeUpTo(ByteBuffer page, byte[] key) {
    int slot = HEADER + 2;
    while (slot < page.getChar(LOWER) && compare(page, page.getChar(slot), key) <= 0) {
      slot += 2;
    }
    return page.getChar(slot - 2);
  }

  private static int compare(ByteBuffer page, int node, byte[] key) {
    return Arrays.compareUnsigned(bytes(page, node + NODE_HEADER, key.length), key);
  }

  private static byte[] bytes(ByteBuffer buffer, int from, int count) {
    byte[] bytes = new byte[count];
    buffer.get(from, bytes);
    return bytes;
  }

  private byte[] value(ByteBuffer leaf, int node, long number) throws IOException {
    int data = node + NODE_HEADER + leaf.getChar(node + KEY_SIZE);
    int size = leaf.getInt(node);
    if (leaf.getChar(node + NODE_FLAGS) != BIG_DATA) {
      require(size >= 0 && size <= file.pageSize - data, number);
      return bytes(leaf, data, size);
    }
    // The leaf may have been overwritten, and its size must not be allocated on trust.
    long first = leaf.getLong(data);
    ByteBuffer header = file.read(first * file.pageSize, HEADER);
    require(
        header.getLong(0) == first && size <= (long) header.getInt(LOWER) * file.pageSize, first);
    return bytes(file.read(first * file.pageSize + HEADER, size), 0, size);
  }

  private static IOException readOnly() {
    return new IOException("the store is open for reading only");
  }
}
